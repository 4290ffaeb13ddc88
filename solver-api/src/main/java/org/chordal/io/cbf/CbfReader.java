package org.chordal.io.cbf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.chordal.internal.collect.DoubleList;
import org.chordal.internal.collect.IntList;
import org.chordal.io.FormatException;
import org.chordal.io.ReadOptions;
import org.chordal.io.internal.FileEntries;
import org.chordal.io.internal.Limits;
import org.chordal.io.internal.LineScanner;
import org.chordal.io.internal.Quoting;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Problem;
import org.chordal.model.Sense;
import org.jspecify.annotations.Nullable;

/** See {@link CbfFormat}. */
final class CbfReader {
  private static final int NEWEST_VERSION = 3;

  private final LineScanner in;
  private final CbfLines lines;
  private final ReadOptions options;
  private final List<double[]> powers = new ArrayList<>();
  private final List<double[]> dualPowers = new ArrayList<>();
  private final Domains variables = new Domains();
  private final Domains rows = new Domains();
  private final List<FileEntries> rowEntries = new ArrayList<>();
  // For each cone of rows, its first scalar row once the free ones are left out.
  private final IntList firstKeptRow = new IntList();
  private final List<Matrix> matrixVariables = new ArrayList<>();
  private final List<Matrix> inequalities = new ArrayList<>();
  private final FileEntries objective = new FileEntries();
  private final IntList integers = new IntList();
  private @Nullable Sense sense;
  private double constant;
  private long matrixRows;

  private record Matrix(int order, FileEntries entries) {}

  CbfReader(LineScanner in, ReadOptions options) {
    this.in = in;
    this.lines = new CbfLines(in);
    this.options = options;
  }

  Problem read() throws IOException {
    Set<String> seen = new HashSet<>();
    try {
      while (lines.advance()) {
        if (in.atNumber() && !seen.isEmpty()) {
          throw in.fault(
              "expected a keyword: the section above has more entries than it announces");
        }
        String keyword = in.word().toUpperCase(Locale.ROOT);
        if (seen.isEmpty() && !keyword.equals("VER")) {
          throw in.fault("expected the keyword VER; a title or comment must start with #");
        }
        if (!seen.add(keyword)) {
          throw in.fault("the keyword " + keyword + " appears twice");
        }
        readSection(keyword);
      }
      return build();
    } catch (IllegalArgumentException refused) {
      throw in.fault(String.valueOf(refused.getMessage()));
    }
  }

  private void readSection(String keyword) throws IOException {
    switch (keyword) {
      case "VER" -> lines.next("the version").nextInt("the CBF version", 1, NEWEST_VERSION);
      case "OBJSENSE" -> sense = readSense();
      case "POWCONES" -> readPowers(keyword, powers);
      case "POW*CONES" -> readPowers(keyword, dualPowers);
      case "PSDVAR" -> lines.list(keyword, () -> matrixVariables.add(readOrder()));
      case "VAR" -> variables.read(lines, keyword, powers, dualPowers);
      case "INT" -> lines.list(keyword, () -> integers.add(variable()));
      case "PSDCON" -> lines.list(keyword, () -> inequalities.add(readOrder()));
      case "CON" -> readRows();
      case "OBJFCOORD" ->
          lines.list(keyword, () -> readEntry(pick(matrixVariables), Block.CONSTANT, 1));
      case "OBJACOORD" ->
          lines.list(
              keyword,
              () -> objective.add(variable(), 0, 0, in.nextDouble("the value"), in.line()));
      case "OBJBCOORD" -> readConstant();
      case "FCOORD" -> lines.list(keyword, this::readMatrixTerm);
      case "ACOORD", "BCOORD" ->
          lines.list(keyword, () -> readScalarTerm(keyword.equals("ACOORD")));
      case "HCOORD" -> lines.list(keyword, () -> readEntry(pick(inequalities), variable(), 1));
      case "DCOORD" -> lines.list(keyword, () -> readEntry(pick(inequalities), Block.CONSTANT, 1));
      default -> throw in.fault("the keyword " + Quoting.of(keyword) + " is not supported");
    }
  }

  private Sense readSense() throws IOException {
    return switch (lines.next("the sense").word().toUpperCase(Locale.ROOT)) {
      case "MIN" -> Sense.MINIMIZE;
      case "MAX" -> Sense.MAXIMIZE;
      default -> throw in.fault("the sense must be MIN or MAX");
    };
  }

  private void readConstant() throws IOException {
    constant = lines.next("the objective's constant").nextDouble("the objective's constant");
    in.requireNoMoreNumbers("one constant");
  }

  private void readPowers(String section, List<double[]> table) throws IOException {
    int count =
        lines.next("the sizes of " + section).nextInt("the number of cones", 0, Limits.ORDER);
    int total = in.nextInt("the number of exponents", 0, Limits.ORDER);
    while (table.size() < count) {
      DoubleList exponents = new DoubleList();
      lines.list(section, () -> exponents.add(in.nextDouble("an exponent")));
      table.add(exponents.toArray());
    }
    if (table.stream().mapToLong(exponents -> exponents.length).sum() != total) {
      throw in.fault(section + " does not hold the " + total + " exponents that it announces");
    }
  }

  private Matrix readOrder() throws FormatException {
    int order = in.nextInt("the order of a matrix", 1, Limits.ORDER);
    matrixRows += order;
    if (matrixRows > Limits.ORDER) {
      throw in.fault("the matrices have more than the limit of " + Limits.ORDER + " rows");
    }
    return new Matrix(order, new FileEntries());
  }

  private void readRows() throws IOException {
    rows.read(lines, "CON", powers, dualPowers);
    int kept = 0;
    for (Domains.Domain domain : rows.domains) {
      rowEntries.add(new FileEntries());
      firstKeptRow.add(kept);
      kept += domain.cone() == null ? 0 : domain.size();
    }
  }

  private int variable() throws FormatException {
    return lines.index("the variable", variables.size);
  }

  private Matrix pick(List<Matrix> matrices) throws FormatException {
    return matrices.get(lines.index("the matrix", matrices.size()));
  }

  private void readEntry(Matrix matrix, int index, int sign) throws FormatException {
    matrix.entries.add(
        index,
        lines.index("the row", matrix.order),
        lines.index("the column", matrix.order),
        sign * in.nextDouble("the value"),
        in.line());
  }

  private void readMatrixTerm() throws FormatException {
    int row = lines.index("the constraint", rows.size);
    Domains.Domain domain = rows.domains.get(rows.find(row));
    Matrix variable = pick(matrixVariables);
    readEntry(
        domain.cone() == null ? new Matrix(variable.order, new FileEntries()) : variable,
        firstKeptRow.get(rows.find(row)) + row - domain.first(),
        domain.sign());
  }

  private void readScalarTerm(boolean hasVariable) throws FormatException {
    int row = lines.index("the constraint", rows.size);
    int place = rows.find(row);
    Domains.Domain domain = rows.domains.get(place);
    rowEntries
        .get(place)
        .add(
            hasVariable ? variable() : Block.CONSTANT,
            row - domain.first(),
            row - domain.first(),
            domain.sign() * in.nextDouble("the value"),
            in.line());
  }

  private Problem build() throws FormatException {
    if (sense == null) {
      throw in.fault("the file ends without the keyword OBJSENSE");
    }
    double[] costs = new double[variables.size];
    Block costTerms = objective.toBlock(Cone.zero(1), in.file(), options);
    IntStream.range(0, costTerms.termCount())
        .forEach(t -> costs[costTerms.index(t)] = costTerms.value(t));
    Problem.Builder problem =
        Problem.builder(costs)
            .sense(sense)
            .objectiveConstant(constant)
            .integers(integers.toArray());
    for (int k = 0; k < rowEntries.size(); k++) {
      Cone cone = rows.domains.get(k).cone();
      if (cone != null) {
        problem.constraint(rowEntries.get(k).toBlock(cone, in.file(), options));
      }
    }
    for (Matrix matrix : inequalities) {
      problem.constraint(matrix.entries.toBlock(Cone.psd(matrix.order), in.file(), options));
    }
    for (Domains.Domain domain : variables.domains) {
      if (domain.cone() != null) {
        Block.Builder block = Block.builder(domain.cone());
        IntStream.range(0, domain.size())
            .forEach(row -> block.add(domain.first() + row, row, domain.sign()));
        problem.constraint(block.build());
      }
    }
    for (Matrix matrix : matrixVariables) {
      problem.matrixVariable(matrix.entries.toBlock(Cone.psd(matrix.order), in.file(), options));
    }
    return problem.build();
  }
}
