package org.chordal.benchmarks;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * One JMH measurement, warm, in a JVM of its own with a heap of 2 GiB that is paged in beforehand.
 */
record Timing(double seconds, double allocatedBytes) {
  static Timing of(Class<?> timings, String method, String input) throws RunnerException {
    RunResult result =
        new Runner(
                new OptionsBuilder()
                    .include(timings.getName() + "." + method + "$")
                    .param("input", input)
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.SECONDS)
                    .forks(1)
                    .jvmArgs(
                        "-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch", "-Dchordal.data=" + Inputs.DATA)
                    .warmupIterations(5)
                    .warmupTime(TimeValue.milliseconds(400))
                    .measurementIterations(3)
                    .measurementTime(TimeValue.milliseconds(200))
                    .addProfiler(GCProfiler.class)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle();
    return new Timing(
        result.getPrimaryResult().getStatistics().getPercentile(50),
        Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore());
  }
}
