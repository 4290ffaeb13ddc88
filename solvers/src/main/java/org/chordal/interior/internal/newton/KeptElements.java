package org.chordal.interior.internal.newton;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.constants.Defaults;

/**
 * Chooses between the augmented system and the normal equations, element by element (Fourer and
 * Mehrotra, 1993).
 *
 * <p>Forming A'HA is the same as eliminating the rows of A before their variables. Where there are
 * many variables in few rows, the rows are better <em>kept</em> as unknowns. So the system is
 * ordered with all such elements kept, and the order shows which of them it wants to wait.
 */
public final class KeptElements {
  /** Kept rows bring equations, which rule out a feasible start and take more refinement. */
  private static final double LEAST_GAIN = 2;

  /** About a millisecond, which is what the rest of a small problem's iteration takes. */
  private static final double NEGLIGIBLE_FLOPS = 1e7;

  private KeptElements() {}

  /** The elements to keep, which are none unless that saves a good part of the work. */
  public static BitSet of(NewtonPattern system) {
    BitSet kept = new BitSet();
    for (int e = 0; e < system.elements.size(); e++) {
      Element element = system.elements.get(e);
      kept.set(e, element.unknowns().length > Defaults.VARIABLES_PER_KEPT_ROW * element.rowCount());
    }
    if (kept.isEmpty()) {
      return kept;
    }
    NewtonGraph graph = new NewtonGraph(system, kept);
    int[] order = graph.fillReducingOrder();
    int[] stepOf = IntArrays.inverse(order, order.length);
    int firstKept = graph.members.count();
    int vertex = firstKept;
    for (int e : kept.stream().toArray()) {
      int step = stepOf[vertex];
      kept.set(e, Arrays.stream(graph.edges.neighbors(vertex++)).anyMatch(v -> stepOf[v] < step));
    }
    int[] rowsFirst =
        IntStream.concat(
                IntStream.range(firstKept, order.length),
                Arrays.stream(order).filter(v -> v < firstKept))
            .toArray();
    if (kept.isEmpty()) {
      return kept;
    }
    double least = Arrays.stream(graph.costs(graph.fronts(order))).sum();
    return graph.costsAtMost(rowsFirst, LEAST_GAIN * least + NEGLIGIBLE_FLOPS)
        ? new BitSet()
        : kept;
  }
}
