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
import org.chordal.internal.concurrent.Lazy;
import org.chordal.internal.text.Words;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Solution;

/** A problem with clique-sized cones, and the way back to the original. */
public final class Split {
  private static final int LISTED_BLOCKS = 12;

  private final Problem original;
  private final Problem analysed;
  private final Lifting lifting;
  private final List<BlockPlan> plans = new ArrayList<>();
  // The plans that change something, at their places in the lifted problem.
  private final Map<BlockId, BlockPlan> rewritten = new HashMap<>();
  private final Supplier<Problem> problem;
  private final Supplier<ProblemShape> shape;

  private Split(Problem original, Problem analysed, List<BlockPlan> given) {
    this.analysed = analysed;
    this.original = original;
    Set<BlockId> seen = new HashSet<>();
    for (BlockPlan plan : given) {
      Cone cone = plan.id().in(original).cone();
      if (!seen.add(plan.id())) {
        throw new IllegalArgumentException(plan.id() + " has two plans");
      }
      if (isLifted(plan) && (!cone.isPsd() || cone.isHermitian())) {
        throw new IllegalArgumentException(
            plan.id() + " cannot be split as a matrix variable, being " + cone);
      }
    }
    lifting =
        new Lifting(
            original,
            given.stream()
                .filter(Split::isLifted)
                .map(plan -> plan.id().index())
                .sorted()
                .toList());
    for (BlockPlan plan : given) {
      BlockId place = lifting.forward(plan.id());
      Block block = place.in(lifting.problem);
      Coverage.requireCovered(plan.id(), block, plan.tree());
      BlockPlan scaled = plan.scaledFor(block);
      plans.add(scaled);
      if (!scaled.isUntouched()) {
        rewritten.put(place, scaled.at(place));
      }
    }
    problem = new Lazy<>(() -> Rewrite.of(lifting.problem, rewritten));
    shape =
        new Lazy<>(
            () ->
                new ProblemShape(
                    lifting.problem,
                    rewritten.values().stream()
                        .collect(Collectors.toMap(BlockPlan::id, BlockPlan::tree)),
                    ProblemShape.of(original)));
  }

  private static boolean isLifted(BlockPlan plan) {
    return plan.isMatrixVariable() && !plan.id().isVariable() && plan.isSplit();
  }

  /**
   * Splits blocks along the planned cliques. All else passes through unchanged.
   *
   * @throws IllegalArgumentException if a nonzero of a block lies in none of its cliques
   */
  public static Split of(Problem original, List<BlockPlan> plans) {
    return new Split(original, original, plans);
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
   * Splits a problem with other values on the same patterns, along the same cliques and without a
   * search.
   *
   * @throws IllegalArgumentException if a cone differs, or a value lies outside its block's pattern
   */
  public Split withValues(Problem updated) {
    List<BlockId> ids = BlockId.psdBlocks(original);
    if (!ids.equals(BlockId.psdBlocks(updated))
        || !ids.stream().allMatch(id -> id.in(original).cone().equals(id.in(updated).cone()))) {
      throw new IllegalArgumentException(
          "the PSD cones of the new problem are not those of the old one");
    }
    for (BlockId id : ids) {
      Coverage.requireWithin(id, id.in(updated), id.in(analysed).pattern());
    }
    return new Split(updated, analysed, plans);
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
    if (solved.problem() == original) {
      return solved;
    }
    return solved.hasPoint()
        ? lifting.recover(Recovery.of(lifting.problem, rewritten, solved))
        : Solution.failed(original, solved.message());
  }

  /**
   * Maps a starting point into {@link #problem()}. It may come from any problem with the original's
   * cones, and values inside their cones stay inside.
   */
  public Solution forward(Solution start) {
    return StartingPoint.of(problem(), rewritten, lifting.forward(start.on(original)));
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
