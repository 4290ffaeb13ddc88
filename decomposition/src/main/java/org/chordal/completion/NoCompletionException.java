package org.chordal.completion;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.chordal.failure.BadInputException;
import org.chordal.tree.CliqueTree;

/** A clique's block rules out every completion of the kind asked for. */
public final class NoCompletionException extends BadInputException {
  private static final long serialVersionUID = 1;
  private static final int LISTED_VERTICES = 12;

  private final int clique;

  NoCompletionException(CliqueTree tree, int clique, String fault) {
    super(
        "no completion exists: the block of clique %s %s %s"
            .formatted(clique, listed(tree.clique(clique)), fault));
    this.clique = clique;
  }

  /** For the clique with the least eigenvalue, in a matrix with this largest diagonal entry. */
  static NoCompletionException indefinite(
      CliqueTree tree, int clique, double eigenvalue, double scale) {
    String fault =
        "has the eigenvalue %.3g; if that is a solver's error, give a tolerance above %.2e";
    return new NoCompletionException(
        tree, clique, String.format(Locale.ROOT, fault, eigenvalue, -eigenvalue / scale));
  }

  private static String listed(int[] vertices) {
    return Arrays.stream(vertices)
        .limit(LISTED_VERTICES)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(", ", "{", vertices.length > LISTED_VERTICES ? ", ...}" : "}"));
  }

  /** The index of the clique. */
  public int clique() {
    return clique;
  }
}
