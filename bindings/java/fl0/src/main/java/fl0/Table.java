package fl0;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Rows of numbers in one array: first where each row starts and the last ends, then the rows. */
final class Table {
  private final int[] data;

  Table(Object data) {
    this.data = (int[]) data;
  }

  int rowCount() {
    return data[0] - 1;
  }

  /** The numbers of all rows, one row after another. */
  int[] cells() {
    return Arrays.copyOfRange(data, data[0], data.length);
  }

  int cell(int row, int column) {
    return data[data[row] + column];
  }

  /** The number at this place of each row. */
  int[] column(int column) {
    return IntStream.range(0, rowCount()).map(row -> cell(row, column)).toArray();
  }

  /** A view of one row, with each number replaced. */
  <T> List<T> row(int row, IntFunction<T> replace) {
    return view(data[row + 1] - data[row], column -> replace.apply(cell(row, column)));
  }

  /** A view with an item for the index of each row. */
  <T> List<T> rows(IntFunction<T> make) {
    return view(rowCount(), make);
  }

  private static <T> List<T> view(int size, IntFunction<T> make) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return make.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  /** The part of a list parallel to {@link #cells} that belongs to one row. */
  <T> List<T> slice(int row, List<T> cells) {
    return cells.subList(data[row] - data[0], data[row + 1] - data[0]);
  }
}
