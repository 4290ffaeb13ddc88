package org.chordal.io.mof;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.io.FormatException;
import org.chordal.io.internal.JsonCursor;
import org.chordal.io.internal.Quoting;
import org.chordal.model.Names;
import org.chordal.model.Problem;
import org.chordal.model.Sense;

/** See {@link MathOptFormat}. The fields of any object may come in any order. */
final class MofReader {
  private final Path file;
  private final JsonCursor in;
  private final Map<String, Integer> numbers = new LinkedHashMap<>();
  private final IntList firstLines = new IntList();
  private final IntList declared = new IntList();
  private final List<Constraint> constraints = new ArrayList<>();
  private final MofFunction objective = new MofFunction();
  private String sense = "";

  private record Constraint(MofFunction function, MofSet set, int line, String name) {}

  MofReader(Path file, JsonCursor in) {
    this.file = file;
    this.in = in;
  }

  Problem read() throws IOException {
    in.object(
        name -> {
          switch (name) {
            case "version" -> readField("major", this::readVersion);
            case "variables" ->
                in.array(() -> readField("name", () -> declared.add(numberOf(in.text()))));
            case "objective" -> readObjective();
            case "constraints" -> in.array(this::readConstraint);
            default -> in.skip();
          }
        },
        "version",
        "variables",
        "objective",
        "constraints");
    return build(indices());
  }

  private void readField(String wanted, JsonCursor.Item value) throws IOException {
    in.object(
        name -> {
          if (name.equals(wanted)) {
            value.read();
          } else {
            in.skip();
          }
        },
        wanted);
  }

  private void readVersion() throws IOException {
    int major = in.integer(0, Integer.MAX_VALUE);
    if (major != 1) {
      throw in.fault("MathOptFormat version " + major + " is not supported");
    }
  }

  private int numberOf(String name) {
    return numbers.computeIfAbsent(
        name,
        unused -> {
          firstLines.add(in.line());
          return numbers.size();
        });
  }

  private void readObjective() throws IOException {
    in.object(
        name -> {
          switch (name) {
            case "sense" -> sense = in.text();
            case "function" -> objective.read(in, this::numberOf);
            default -> in.skip();
          }
        },
        "sense");
    if (!List.of("min", "max", "feasibility").contains(sense)) {
      throw in.fault("the sense must be min, max or feasibility");
    }
    if (objective.type.startsWith("Vector")) {
      throw in.fault("an objective of type " + objective.type + " is not supported");
    }
  }

  private void readConstraint() throws IOException {
    MofFunction function = new MofFunction();
    List<MofSet> set = new ArrayList<>();
    StringBuilder label = new StringBuilder();
    int line = in.line();
    in.object(
        name -> {
          switch (name) {
            case "function" -> function.read(in, this::numberOf);
            case "name" -> label.append(in.text());
            case "set" -> set.add(new MofSet().read(in));
            default -> in.skip();
          }
        },
        "function",
        "set");
    if (function.type.contains("Quadratic")) {
      throw in.fault(
          "the function type 'ScalarQuadraticFunction' is not supported outside the objective");
    }
    constraints.add(new Constraint(function, set.get(0), line, label.toString()));
  }

  private int[] indices() throws FormatException {
    List<String> names = new ArrayList<>(numbers.keySet());
    int[] indexOf = IntArrays.filled(names.size(), -1);
    for (int index = 0; index < declared.size(); index++) {
      int number = declared.get(index);
      if (indexOf[number] >= 0) {
        throw new FormatException(
            file,
            firstLines.get(number),
            "the variable " + Quoting.of(names.get(number)) + " is declared twice");
      }
      indexOf[number] = index;
    }
    for (int number = 0; number < indexOf.length; number++) {
      if (indexOf[number] < 0) {
        throw new FormatException(
            file,
            firstLines.get(number),
            "the variable " + Quoting.of(names.get(number)) + " is not declared");
      }
    }
    return indexOf;
  }

  private Problem build(int[] indexOf) throws FormatException {
    double[] costs = new double[indexOf.length];
    boolean counts = !sense.equals("feasibility");
    IntStream.range(0, counts ? objective.values.size() : 0)
        .forEach(t -> costs[indexOf[objective.variables.get(t)]] += objective.values.get(t));
    Problem.Builder problem =
        Problem.builder(costs)
            .sense(sense.equals("max") ? Sense.MAXIMIZE : Sense.MINIMIZE)
            .objectiveConstant(counts ? objective.constants[0] : 0);
    if (counts && objective.pairValues.size() > 0) {
      problem.quadraticCosts(objective.quadraticPart(indexOf));
    }
    MofConstraints blocks = new MofConstraints(problem, indexOf);
    for (int k = 0; k < constraints.size(); k++) {
      try {
        blocks.add(constraints.get(k).function, constraints.get(k).set, constraints.get(k).name);
      } catch (IllegalArgumentException refused) {
        throw new FormatException(
            file, constraints.get(k).line, "at /constraints/" + k + ", " + refused.getMessage());
      }
    }
    blocks.flush();
    Map<Integer, String> names = new HashMap<>();
    numbers.forEach((name, number) -> names.put(indexOf[number], name));
    return problem.names(new Names(names, Map.of(), blocks.blockNames, blocks.rowNames)).build();
  }
}
