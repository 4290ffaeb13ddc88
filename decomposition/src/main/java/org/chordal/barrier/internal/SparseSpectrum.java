package org.chordal.barrier.internal;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chordal.completion.ChordalMatrix;
import org.chordal.completion.EntryVisitor;
import org.chordal.dense.Kernels;
import org.chordal.internal.collect.DoubleList;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.constants.Defaults;
import org.chordal.internal.matrix.Matrices;
import org.chordal.internal.vector.Bisect;
import org.chordal.tree.CliqueTree;

/**
 * How a sparse matrix stands to the PSD cone, by multifrontal Cholesky factorisations. No factor is
 * kept, so a front lives only until its parent has taken its Schur complement.
 */
public final class SparseSpectrum {
  private static final double PRECISION = 1.001;
  private static final int USUAL_TRIALS = 15;
  private static final double[] RELEASED = {};

  private final Panels panels;
  private final Kernels kernels;

  // The nonzeros by the cliques of their pivots, with their places in those fronts.
  private final Groups entriesOf;
  private final IntList places = new IntList();
  private final DoubleList values = new DoubleList();
  private double largest;

  public SparseSpectrum(ChordalMatrix matrix) {
    this(matrix.tree(), matrix::forEachEntry);
  }

  /** The matrix lists one triangle, which must lie on the tree's pattern. */
  public SparseSpectrum(CliqueTree tree, Consumer<EntryVisitor> matrix) {
    panels = new Panels(Amalgamation.forFactoring(tree));
    kernels = Matrices.kernelsFor(USUAL_TRIALS * panels.tree.cubicCost());
    IntList cliques = new IntList();
    matrix.accept(
        (row, column, value) -> {
          if (value != 0) {
            int pivot = panels.positions[row] <= panels.positions[column] ? row : column;
            int clique = panels.tree.owner(pivot);
            cliques.add(clique);
            places.add(panels.index(pivot, row + column - pivot) - panels.offset(clique));
            values.add(value);
            largest = Math.max(largest, Math.abs(value));
          }
        });
    entriesOf = Groups.byKey(cliques.toArray(), panels.count);
  }

  /** The bytes that a factorisation on a tree may hold at once. */
  public static double bytesFor(CliqueTree tree) {
    CliqueTree fronts = Amalgamation.forFactoring(tree);
    return Double.BYTES
        * IntStream.range(0, fronts.cliqueCount())
            .mapToDouble(k -> Math.pow(fronts.cliqueSize(k), 2))
            .sum();
  }

  /** Three times the multiplications and additions of a factorisation on a tree. */
  public static double cubesFor(CliqueTree tree) {
    return IntStream.range(0, tree.cliqueCount())
        .mapToDouble(k -> Math.pow(tree.cliqueSize(k), 3) - Math.pow(tree.separatorSize(k), 3))
        .sum();
  }

  /** Whether so many bytes leave a quarter of the heap to the rest, and fit in a Java array. */
  public static boolean fits(double bytes) {
    return bytes < Math.min(0.75 * Runtime.getRuntime().maxMemory(), 8.0 * Integer.MAX_VALUE);
  }

  public boolean isDefinite() {
    return isDefiniteWith(0);
  }

  /** How far the least eigenvalue lies below zero, rounded up by at most a thousandth. */
  public double indefiniteness() {
    if (largest == 0 || isDefinite()) {
      return 0;
    }
    return Bisect.least(
        Math.max(Defaults.LEAST_SHIFT * largest, Double.MIN_NORMAL),
        2.0 * panels.tree.order() * largest,
        PRECISION,
        this::isDefiniteWith);
  }

  private boolean isDefiniteWith(double shift) {
    double[][] live = new double[panels.count][];
    Fronts fronts = new Fronts(panels, kernels, live);
    return panels.schedule.upward(
        k -> {
          live[k] = frontOf(k, shift);
          boolean isDefinite = fronts.eliminateLoaded(k);
          for (int child : panels.children.get(k)) {
            live[child] = RELEASED;
          }
          return isDefinite;
        });
  }

  private double[] frontOf(int clique, double shift) {
    int order = panels.order(clique);
    double[] front = new double[order * order];
    for (int p = entriesOf.start[clique]; p < entriesOf.start[clique + 1]; p++) {
      front[places.get(entriesOf.items[p])] = values.get(entriesOf.items[p]);
    }
    for (int pivot = 0; pivot < panels.pivots(clique); pivot++) {
      front[pivot * order + pivot] += shift;
    }
    return front;
  }
}
