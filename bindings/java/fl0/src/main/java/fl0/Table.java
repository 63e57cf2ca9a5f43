package fl0;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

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

  /** A view of one row, with each number replaced. */
  <T> List<T> row(int row, IntFunction<T> replace) {
    int start = data[row];
    int size = data[row + 1] - start;
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return replace.apply(data[start + Objects.checkIndex(index, size)]);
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
