package org.chordal.interior;

import java.util.Objects;
import org.chordal.form.Reformulation;
import org.chordal.internal.concurrent.Parallel;
import org.chordal.model.Solution;
import org.chordal.transform.Transform;
import org.chordal.transform.Transformed;

/** The solves that share one time limit. Each tries the {@link Forms} of its problem in turn. */
final class Run {
  private final InteriorPointSolver.Settings settings;
  private final long started = System.nanoTime();
  private boolean hasStalled;

  Run(InteriorPointSolver.Settings settings) {
    this.settings = settings;
  }

  Solution solve(Transformed transformed) {
    Admission.requireSupported(transformed.problem());

    return Parallel.with(settings.threads(), () -> solveInEitherForm(transformed));
  }

  /** Whether the latest solve ended without a verdict, and not at a limit. */
  boolean hasStalled() {
    return hasStalled;
  }

  private Solution solveInEitherForm(Transformed transformed) {
    Solution best = null;
    for (Transform form : Forms.inOrder(transformed.problem())) {
      PathFollowing path =
          new PathFollowing(
              transformed.then(form).then(Reformulation::withoutRotatedCones), settings, started);
      if (best != null && !path.fitsInHeap()) {
        break;
      }
      Solution found = path.solve();
      if (best == null
          || found.status().isConclusive()
          || found.relativeError() < best.relativeError()) {
        best = found;
      }
      hasStalled = path.hasStalled();
      if (!hasStalled) {
        break;
      }
    }
    return Objects.requireNonNull(best);
  }
}
