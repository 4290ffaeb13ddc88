package org.chordal.split;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.chordal.internal.Lazy;
import org.chordal.internal.Words;
import org.chordal.model.Block;
import org.chordal.model.Problem;
import org.chordal.model.Solution;

/** A problem with clique-sized cones, and the way back to the original. */
public final class Split {
  private static final int LISTED_BLOCKS = 12;

  private final Problem original;
  private final List<BlockPlan> plans = new ArrayList<>();
  private final Map<BlockId, BlockPlan> rewritten = new HashMap<>();
  private final Supplier<Problem> problem;
  private final Supplier<ProblemShape> shape;

  private Split(Problem original, List<BlockPlan> given) {
    this.original = original;
    Set<BlockId> seen = new HashSet<>();
    for (BlockPlan plan : given) {
      Block block = plan.id().in(original);
      if (!seen.add(plan.id())) {
        throw new IllegalArgumentException(plan.id() + " has two plans");
      }
      Placement.requireCovered(plan.id(), block, plan.tree());
      BlockPlan scaled = plan.scaledFor(block);
      plans.add(scaled);
      if (!scaled.isUntouched()) {
        rewritten.put(scaled.id(), scaled);
      }
    }
    shape =
        new Lazy<>(
            () ->
                new ProblemShape(
                    original,
                    rewritten.values().stream()
                        .collect(Collectors.toMap(BlockPlan::id, BlockPlan::tree)),
                    null));
    problem = new Lazy<>(() -> Rewrite.of(original, rewritten));
  }

  /**
   * Splits blocks along the planned cliques. All else passes through unchanged.
   *
   * @throws IllegalArgumentException if a nonzero of a block lies in none of its cliques
   */
  public static Split of(Problem original, List<BlockPlan> plans) {
    return new Split(original, plans);
  }

  /** The problem as it was given. */
  public Problem original() {
    return original;
  }

  /**
   * The equivalent problem to hand to a solver; the original itself if every block is untouched.
   */
  public Problem problem() {
    return problem.get();
  }

  /** What was decided for each block. */
  public List<BlockPlan> plans() {
    return Collections.unmodifiableList(plans);
  }

  /** What a cost model expects of this split. */
  public Prediction predict(CostModel model) {
    return Prediction.of(model, shape());
  }

  ProblemShape shape() {
    return shape.get();
  }

  /**
   * Maps a solution of {@link #problem()}, or a proof of its infeasibility, to the original. Status
   * and errors are measured again there, at the same tolerance.
   */
  public Solution recover(Solution solved) {
    if (solved.problem() != problem() && !solved.problem().equals(problem())) {
      throw new IllegalArgumentException(
          "the solution belongs to another problem than the split one");
    }
    if (rewritten.isEmpty()) {
      return solved;
    }
    return solved.hasPoint()
        ? Recovery.of(original, rewritten, solved)
        : Solution.failed(original, solved.message());
  }

  /** One line for each PSD block; among many, only for the largest. */
  @Override
  public String toString() {
    if (plans.isEmpty()) {
      return "no PSD block to split";
    }
    Set<BlockPlan> largest =
        plans.stream()
            .sorted(
                Comparator.comparing(BlockPlan::isSplit)
                    .thenComparingInt(plan -> plan.tree().order())
                    .reversed())
            .limit(LISTED_BLOCKS)
            .collect(Collectors.toSet());
    String lines =
        plans.stream()
            .filter(largest::contains)
            .map(BlockPlan::toString)
            .collect(Collectors.joining("\n"));
    long otherSplits =
        plans.stream().filter(plan -> plan.isSplit() && !largest.contains(plan)).count();
    return plans.size() == largest.size()
        ? lines
        : lines
            + "\nand "
            + Words.count(plans.size() - largest.size(), "more PSD block")
            + ", "
            + otherSplits
            + " of them split";
  }
}
