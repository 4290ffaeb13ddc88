package org.chordal.model.internal.judging;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Whether one side of a point proves that the other side has no feasible point.
 *
 * <p>A solver's ray has parts that only tend to zero, and in their rows the residual is as large as
 * the terms. Those parts are set to zero, with all that then fails in turn. What is left must hold
 * row by row against its own terms, and still gain. So a direction that merely leads towards a very
 * large solution is never taken for a ray: the row that ends it takes the rest of it along.
 */
public final class Ray {
  /** A gain below this share of the products that it sums may be mere rounding. */
  private static final double CANCELLATION = 1e-11;

  /**
   * Any feasible point of the other side would have terms that exceed its offsets by the reciprocal
   * of this many tolerances.
   */
  private static final double MARGIN = 100;

  /** The terms that gain must exceed the error, or the rounding of doubles, this many times. */
  private static final double VISIBLE = 1e3;

  private static final int MOST_ROUNDS = 30;

  private final Tableau tableau;
  private final Side side;
  private final Axis own;
  private final Axis other;
  private final double[] unknowns;
  private final double[] affine;
  private final BitSet zeroRows = new BitSet();
  private final BitSet zeroUnknowns = new BitSet();

  private Ray(Tableau tableau, Side side) {
    this.tableau = tableau;
    this.side = side;
    own = side.own();
    other = side.other();
    unknowns = other.multiplier.clone();
    affine = own.affine.clone();
  }

  /** If the dual values prove the constraints inconsistent, an account of that. */
  public static Optional<String> ofInfeasibility(Tableau tableau, double tolerance) {
    return new Ray(tableau, tableau.dual())
        .proof(tolerance)
        .map(
            place ->
                "the dual values show that the constraints contradict each other, "
                    + place
                    + " most of all");
  }

  /** If the primal values improve the objective without bound, an account of that. */
  public static Optional<String> ofUnboundedness(Tableau tableau, double tolerance) {
    return new Ray(tableau, tableau.primal())
        .proof(tolerance)
        .map(
            place ->
                "the primal values are a direction of unbounded gain, most of it from " + place);
  }

  /** The name of the position that gains most. */
  private Optional<String> proof(double tolerance) {
    for (int round = 0; round < MOST_ROUNDS && gainShare() > CANCELLATION; round++) {
      Sizes sizes = new Sizes(side, unknowns, Arrays.stream(affine).map(Math::abs).toArray());
      double[] shares = side.linearResidual(unknowns, affine);
      Arrays.setAll(shares, p -> sizes.share(shares[p], p));
      double[] bends = curvatureShares();
      double error =
          DoubleStream.concat(Arrays.stream(shares), Arrays.stream(bends)).max().orElse(0);
      if (error <= tolerance) {
        error = Math.max(error, violation(sizes));
        return error <= tolerance * Math.min(1, MARGIN * gainShare())
                && visibleGain(sizes, error) > 0
            ? Optional.of(other.nameOf(mostGainful()))
            : Optional.empty();
      }
      if (!dropFailures(shares, bends, tolerance)) {
        break;
      }
    }
    return Optional.empty();
  }

  private double gainShare() {
    return -other.dot(other.offset, unknowns) / other.absoluteDot(other.offset, unknowns);
  }

  /**
   * The gain without that of unknowns whose rows hardly feel them. Where the other side has no
   * interior, a direction exists that neither gains nor loses, and enough of it drowns any
   * residual.
   */
  private double visibleGain(Sizes sizes, double error) {
    double[] gains = new double[other.count];
    Arrays.setAll(gains, p -> -other.copies[p] * other.offset[p] * unknowns[p]);
    double usual =
        Arrays.stream(gains).filter(gain -> gain != 0).map(Math::abs).average().orElse(0);
    double[] felt = new double[own.count];
    for (int t = 0; t < side.values().length; t++) {
      int unknown = side.otherOf()[t];
      felt[side.ownOf()[t]] +=
          Math.abs(side.coefficient(t) * unknowns[unknown])
              * Math.min(1, Math.abs(gains[unknown]) / usual);
    }
    BitSet drowned = new BitSet();
    Arrays.stream(side.otherOf()).forEach(drowned::set);
    for (int t = 0; t < side.values().length; t++) {
      int row = side.ownOf()[t];
      if (sizes.share(felt[row], row) > VISIBLE * Math.max(error, Math.ulp(1.0))) {
        drowned.clear(side.otherOf()[t]);
      }
    }
    return IntStream.range(0, other.count)
        .filter(p -> gains[p] < 0 || !drowned.get(p))
        .mapToDouble(p -> gains[p])
        .sum();
  }

  private int mostGainful() {
    return IntStream.range(0, other.count)
        .reduce((a, b) -> other.offset[b] * unknowns[b] < other.offset[a] * unknowns[a] ? b : a)
        .orElseThrow();
  }

  /** Along a primal ray, Px must vanish too. */
  private double[] curvatureShares() {
    if (!side.isPrimal()) {
      return new double[other.count];
    }
    double[] gradient = tableau.gradient(unknowns);
    double[] terms = tableau.gradientTerms(unknowns);
    Arrays.setAll(gradient, p -> gradient[p] == 0 ? 0 : Math.abs(gradient[p]) / terms[p]);
    return gradient;
  }

  /** An infinite size leaves a node out. */
  private double violation(Sizes sizes) {
    zeroRows.stream().forEach(node -> sizes.nodes[node] = Double.POSITIVE_INFINITY);
    zeroUnknowns.stream().forEach(node -> sizes.unknowns[node] = Double.POSITIVE_INFINITY);
    return own.violation(Part::affine, sizes.nodes, "")
        .or(other.violation(Part::multiplier, sizes.unknowns, ""))
        .error();
  }

  /**
   * An entry off the diagonal may fail only because its row is still to go, so such entries wait
   * until nothing else does. Returns false if nothing is left to drop.
   */
  private boolean dropFailures(double[] shares, double[] bends, double tolerance) {
    int before = zeroRows.cardinality() + zeroUnknowns.cardinality();
    IntStream.range(0, other.count)
        .filter(p -> bends[p] > tolerance)
        .forEach(p -> zeroUnknowns.set(other.firstNode[p]));
    IntStream.range(0, own.count)
        .filter(p -> shares[p] > tolerance && own.isDiagonal(p))
        .forEach(p -> zeroRows.set(own.firstNode[p]));
    for (boolean diagonalOnly : new boolean[] {true, false}) {
      for (int t = 0; t < side.values().length; t++) {
        int row = side.ownOf()[t];
        int unknown = side.otherOf()[t];
        if (shares[row] > tolerance
            && unknowns[unknown] != 0
            && (!diagonalOnly || (own.isDiagonal(row) && other.isDiagonal(unknown)))) {
          zeroUnknowns.set(other.firstNode[unknown]);
          zeroUnknowns.set(other.secondNode[unknown]);
        }
      }
      if (zeroRows.cardinality() + zeroUnknowns.cardinality() > before) {
        own.borders.clearAffine(affine, zeroRows);
        other.borders.clearMultipliers(unknowns, zeroUnknowns);
        return true;
      }
    }
    return false;
  }
}
