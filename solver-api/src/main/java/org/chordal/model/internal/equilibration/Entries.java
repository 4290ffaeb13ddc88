package org.chordal.model.internal.equilibration;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.LowRankForm;
import org.chordal.model.Problem;

/**
 * The nonzeros of a problem by their {@link Nodes}. Constants form one more column, and costs one
 * more row, whose nodes follow all others. Low-rank terms are told by their diagonals alone.
 */
public final class Entries {
  public final int constants;
  public final int costs;

  /** Receives a nonzero with the two nodes of its position, and the two of its index. */
  public interface Visitor {
    void visit(double value, int first, int second, int third, int fourth);
  }

  private final Nodes nodes;
  private final List<Block> blocks;

  /**
   * The nodes whose constant or cost says nothing of the solution's size, since zero satisfies it.
   * A loose bound and a penalty are of this kind.
   */
  private final BitSet yielding = new BitSet();

  /**
   * For a variable with a bound of its own that zero does not satisfy strictly, that row's node.
   */
  public final int[] boundOf;

  Entries(Nodes nodes) {
    this.nodes = nodes;
    blocks = nodes.blocks.stream().map(b -> b.lowRank().map(Entries::outline).orElse(b)).toList();
    constants = nodes.count();
    costs = constants + 1;
    boundOf = IntArrays.filled(nodes.problem.variableCount(), -1);
    findYielding();
  }

  private static Block outline(LowRankForm form) {
    Block.Builder outline = form.sparse().toBuilder();
    Block weights = form.weights();
    double[][] vectors = form.vectors();
    for (int t = 0; t < weights.termCount(); t++) {
      for (int row = 0; row < form.sparse().size(); row++) {
        outline.add(
            weights.index(t),
            row,
            weights.value(t) * vectors[weights.row(t)][row] * vectors[weights.column(t)][row]);
      }
    }
    return outline.build();
  }

  /** Whether the nonzero at these nodes is a constant or a cost that zero satisfies. */
  public boolean yields(int first, int second, int third) {
    return third >= constants && first == second && yielding.get(first);
  }

  /** A cost is given as that of the minimisation. */
  public void forEach(Visitor visitor) {
    Problem problem = nodes.problem;
    int sign = problem.sense().sign();
    double[] linear = problem.costs();
    for (int v = 0; v < linear.length; v++) {
      if (linear[v] != 0) {
        visitor.visit(sign * linear[v], v, v, costs, costs);
      }
    }
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      for (int t = 0; t < block.termCount(); t++) {
        Interruption.check(t);
        int first = nodes.of(b, block.row(t), 0);
        int second = nodes.of(b, block.column(t), 1);
        int index = block.index(t);
        if (index != Block.CONSTANT) {
          visitor.visit(
              block.value(t),
              first,
              second,
              nodes.ofIndex(b, index, 0),
              nodes.ofIndex(b, index, 1));
        } else if (nodes.isVariable(b)) {
          visitor.visit(sign * block.value(t), first, second, costs, costs);
        } else {
          visitor.visit(block.value(t), first, second, constants, constants);
        }
      }
    }
  }

  private void findYielding() {
    Problem problem = nodes.problem;
    BitSet inequalities = new BitSet();
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      Cone.Kind kind = block.cone().kind();
      inequalities.set(nodes.firstOf(b), nodes.firstOf(b + 1), kind == Cone.Kind.NONNEGATIVE);
      int sign = nodes.isVariable(b) ? problem.sense().sign() : 1;
      for (int t = 0; t < block.termCount() && block.index(t) == Block.CONSTANT; t++) {
        int node = nodes.of(b, block.row(t), 0);
        if (node == nodes.of(b, block.column(t), 1)) {
          yielding.set(node, mayBeBound(block, block.row(t)) && sign * block.value(t) > 0);
        }
      }
    }
    findBoundedVariables(inequalities);
  }

  /** Whether a positive constant in this row may be a loose bound. */
  private static boolean mayBeBound(Block block, int row) {
    return switch (block.cone().kind()) {
      case NONNEGATIVE, PSD -> true;
      // The head comes first, and a constant in the tail overrules it.
      case SECOND_ORDER -> row == 0;
      // Beside a head that has variables, a constant head is the unit of a square.
      case ROTATED_SECOND_ORDER ->
          IntStream.range(0, block.termCount())
              .noneMatch(t -> block.row(t) == 1 - row && block.index(t) != Block.CONSTANT);
      default -> false;
    };
  }

  /** A cost yields to a bound that it pushes against, and an equation to its slack variable. */
  private void findBoundedVariables(BitSet inequalities) {
    int[] counts = new int[costs + 1];
    forEach(
        (value, first, second, third, fourth) -> {
          if (third < constants) {
            counts[first]++;
            counts[third]++;
          }
        });
    double[] offsets = new double[costs + 1];
    double[] sides = new double[boundOf.length];
    forEach(
        (value, first, second, third, fourth) -> {
          if (third >= constants) {
            offsets[first] = value;
          } else if (third < sides.length
              && inequalities.get(first)
              && counts[first] == 1
              && !yielding.get(first)) {
            sides[third] = value;
            boundOf[third] = first;
          }
        });
    IntStream.range(0, sides.length).filter(v -> sides[v] * offsets[v] > 0).forEach(yielding::set);
    forEach(
        (value, first, second, third, fourth) -> {
          boolean isSlack =
              third < sides.length
                  && counts[third] == 2
                  && offsets[third] == 0
                  && boundOf[third] != first;
          if (isSlack && first == second && value * sides[third] * offsets[first] < 0) {
            yielding.set(first);
          }
        });
  }
}
