package org.chordal.factored;

import java.util.Optional;
import org.chordal.Transforms;
import org.chordal.form.Reformulation;
import org.chordal.internal.concurrent.Deadline;
import org.chordal.model.Block;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.StopReason;
import org.chordal.split.Backend;
import org.chordal.transform.Transformed;

/** A problem that is ready for a {@link Staircase}, with what that is expected to take. */
final class BurerMonteiro {
  final ExpectedWork work;
  private final Transformed posed;
  private final StackedForm form;
  private final Manifold manifold;

  private BurerMonteiro(Transformed posed) {
    this.posed = posed;
    form = new StackedForm(posed.problem());
    manifold = new Manifold(form);
    work = new ExpectedWork(form, manifold);
  }

  /** Whether the method takes a problem's objective and cones. */
  static boolean accepts(Problem problem) {
    return !problem.hasQuadraticCosts()
        && problem.constraints().stream().map(Block::cone).allMatch(StackedForm::accepts);
  }

  /**
   * The matrices that are factored are the matrix variables, or else the multipliers of the PSD
   * constraints. With both, one kind has to be listed by its entries, which is done only on demand.
   */
  static Optional<BurerMonteiro> of(Transformed unsplit, boolean isDemanded) {
    Transformed detected = unsplit.then(Transforms.recognizeMatrixVariables());
    Problem problem = detected.problem();
    if (problem.matrixVariables().isEmpty()) {
      return Optional.of(new BurerMonteiro(detected));
    }
    if (problem.constraints().stream().noneMatch(block -> block.cone().isPsd())) {
      return Optional.of(new BurerMonteiro(detected.then(Reformulation::asDual)));
    }
    return isDemanded
        ? Optional.of(new BurerMonteiro(unsplit.then(Reformulation::withoutMatrixVariables)))
        : Optional.empty();
  }

  Backend.Outcome solve(Staircase.Settings settings, Backend.Limits limits) {
    Deadline deadline = Deadline.after(limits.time());
    return deadline
        .within(() -> new Staircase(posed, new AugmentedLagrangian(form, manifold), settings))
        .map(staircase -> staircase.solve(limits.iterations(), deadline))
        .orElseGet(
            () ->
                new Backend.Outcome(
                    Solution.failed(posed.original(), Deadline.REACHED), 0, StopReason.TIME_LIMIT));
  }
}
