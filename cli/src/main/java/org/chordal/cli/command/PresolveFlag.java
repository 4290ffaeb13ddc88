package org.chordal.cli.command;

import org.chordal.Transforms;
import org.chordal.model.Problem;
import org.chordal.transform.Transformed;
import org.chordal.transform.internal.Step;
import picocli.CommandLine.Option;

/** The option that turns off all steps before the split. */
final class PresolveFlag {
  @Option(names = "--no-presolve", description = "Neither presolve nor scale the problem.")
  private boolean off;

  Transformed apply(Problem problem) {
    return off ? Step.identity(problem) : Transforms.prepare().apply(problem);
  }
}
