package org.chordal.split;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.chordal.merge.CliqueCost;
import org.chordal.split.internal.cost.ProgramTime;
import org.chordal.split.internal.cost.SolverWork;
import org.chordal.split.internal.cost.Work;

/** The model of an external program. */
record FittedModel(String name, ProgramTime time, double leastSpeedUp) implements CostModel {
  static final CostModel CSDP = new FittedModel("csdp", ProgramTime.CSDP, 1.3);
  static final CostModel SDPA = new FittedModel("sdpa", ProgramTime.SDPA, 1.3);
  static final CostModel DSDP = new FittedModel("dsdp", ProgramTime.DSDP, 2.5);

  @Override
  public double seconds(ProblemShape shape) {
    return time.seconds(shape.counts);
  }

  @Override
  public Map<String, Double> work(ProblemShape shape) {
    SolverWork work = time.work().apply(shape.counts);
    Map<String, Double> amounts = new LinkedHashMap<>();
    Stream.of(Work.values()).forEach(kind -> amounts.put(kind.name(), work.of(kind)));
    return amounts;
  }

  @Override
  public CliqueCost guide() {
    return time.guide();
  }

  @Override
  public String toString() {
    return name;
  }
}
