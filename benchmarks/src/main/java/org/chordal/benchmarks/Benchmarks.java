package org.chordal.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Runs the benchmark that the first argument names. */
public final class Benchmarks {
  /** Further arguments narrow a benchmark to some of its inputs. */
  private interface Suite {
    void run(List<String> only) throws Exception;
  }

  private static final Map<String, Suite> SUITES =
      new TreeMap<>(
          Map.of(
              "cliques",
              CliqueSuite::run,
              "scale",
              ScaleSuite::run,
              "first-order",
              FirstOrderSuite::run,
              "race",
              RaceSuite::run,
              "large",
              LargeSuite::run,
              "orders",
              OrderSuite::run,
              "toolkit",
              ToolkitSuite::run,
              "reading",
              ReadingTimings::run,
              "fit",
              ModelFit::run,
              "splits",
              SplitSuite::run));

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    Suite suite = arguments.length == 0 ? null : SUITES.get(arguments[0]);
    if (suite == null) {
      System.err.println(
          "usage: benchmarks/run " + String.join("|", SUITES.keySet()) + " [INPUT...]");
      System.exit(2);
    } else {
      suite.run(List.of(arguments).subList(1, arguments.length));
    }
  }
}
