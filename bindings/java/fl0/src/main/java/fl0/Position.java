package fl0;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Where a concept falls in a taxonomy. */
public final class Position {
  private final Taxonomy.Node equivalent;
  private final List<Taxonomy.Node> parents;
  private final List<Taxonomy.Node> children;

  Position(Object[] parts, Taxonomy taxonomy) {
    int same = ((int[]) parts[0])[0];
    equivalent = same == Native.NONE ? null : taxonomy.nodes().get(same);
    parents = nodes((int[]) parts[1], taxonomy);
    children = nodes((int[]) parts[2], taxonomy);
  }

  /** The node whose classes are equivalent to the concept, if there is one. */
  public Optional<Taxonomy.Node> equivalent() {
    return Optional.ofNullable(equivalent);
  }

  /** The lowest nodes strictly above the concept. */
  public List<Taxonomy.Node> parents() {
    return parents;
  }

  /** The highest nodes strictly below the concept. */
  public List<Taxonomy.Node> children() {
    return children;
  }

  private static List<Taxonomy.Node> nodes(int[] indices, Taxonomy taxonomy) {
    return Arrays.stream(indices)
        .mapToObj(taxonomy.nodes()::get)
        .collect(Collectors.toUnmodifiableList());
  }
}
