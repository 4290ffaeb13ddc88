package org.chordal.transform;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chordal.model.Problem;
import org.chordal.model.Solution;

/** See {@link Transformed#then}. */
record Chain(Transformed first, Transformed second) implements Transformed {
  @Override
  public Problem original() {
    return first.original();
  }

  @Override
  public Problem problem() {
    return second.problem();
  }

  @Override
  public Solution recover(Solution solved) {
    return first.recover(second.recover(solved));
  }

  @Override
  public Solution forward(Solution start) {
    return second.forward(first.forward(start));
  }

  @Override
  public List<Transformed> steps() {
    return Stream.concat(first.steps().stream(), second.steps().stream()).toList();
  }

  @Override
  public String toString() {
    return steps().stream().map(Object::toString).collect(Collectors.joining("\n"));
  }
}
