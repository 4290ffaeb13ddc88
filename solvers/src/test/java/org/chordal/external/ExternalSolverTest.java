package org.chordal.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.chordal.Chordal;
import org.chordal.io.sdpa.SdpaFormat;
import org.chordal.model.Block;
import org.chordal.model.Cone;
import org.chordal.model.Expression;
import org.chordal.model.MatrixExpression;
import org.chordal.model.MatrixVariable;
import org.chordal.model.Model;
import org.chordal.model.Problem;
import org.chordal.model.Solution;
import org.chordal.model.Status;
import org.chordal.model.Variable;
import org.chordal.split.ConeSplitter;
import org.chordal.split.Split;
import org.chordal.testing.Listeners;
import org.chordal.testing.Needs;
import org.chordal.testing.Planted;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExternalSolverTest {
  private static final Map<String, ExternalSolver> SOLVERS =
      Map.of(
          "csdp",
          ExternalSolver.csdp(),
          "sdpa",
          ExternalSolver.sdpa(),
          "dsdp5",
          ExternalSolver.dsdp());
  private static final Problem BOUND =
      Problem.builder(1)
          .constraint(Block.builder(Cone.nonnegative(1)).add(0, 0, 1).build())
          .build();

  @TempDir Path folder;

  static Stream<Arguments> publicProblems() {
    return SOLVERS.keySet().stream()
        .sorted()
        .flatMap(
            solver ->
                Stream.of("mcp124-1", "truss4", "theta1", "infp1", "infd1")
                    .map(name -> Arguments.of(solver, name)));
  }

  @ParameterizedTest
  @MethodSource("publicProblems")
  void eachProgramSolvesWhatWasSplitForIt(String program, String name) throws IOException {
    ExternalSolver solver = SOLVERS.get(Needs.program(program));
    Split split =
        ConeSplitter.chordal(solver.costModel())
            .split(SdpaFormat.read(Needs.data("problems/" + name + ".dat-s")));
    Answers.assertExpected(
        split.recover(solver.solve(split.problem())), Needs.data("problems/expected.tsv"), name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csdp", "sdpa", "dsdp5"})
  void anInfeasibleInequalityIsProvedSoThroughASplit(String program) {
    Model model = new Model();
    Variable t = model.variable();
    MatrixExpression path = MatrixExpression.zero(8).plus(t, CommonOps_DDRM.identity(8));
    for (int i = 1; i < 8; i++) {
      path = path.plusEntry(i - 1, i, Expression.of(1));
    }
    model.requirePsd(path);
    model.requireAtMost(t, 1);
    model.minimize(t);
    assertInfeasibleWhenSplit(model, program);
  }

  /** DSDP gets this as an unbounded problem, on which it breaks down without a result. */
  @ParameterizedTest
  @ValueSource(strings = {"csdp", "sdpa"})
  void anInfeasibleVariableIsProvedSoThroughASplit(String program) {
    Model model = new Model();
    MatrixVariable x = model.psdVariable(8);
    for (int i = 0; i < 8; i++) {
      model.requireEqual(x.entry(i, i), 1);
      model.requireAtLeast(x.entry(i, (i + 1) % 8), i == 0 ? 1.5 : 0);
    }
    assertInfeasibleWhenSplit(model, program);
  }

  private static void assertInfeasibleWhenSplit(Model model, String program) {
    Split split = Chordal.decompose(model.build());
    assertThat(split.plans().get(0).isSplit()).isTrue();
    assertThat(split.recover(SOLVERS.get(Needs.program(program)).solve(split.problem())).status())
        .isEqualTo(Status.PRIMAL_INFEASIBLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csdp", "sdpa", "dsdp5"})
  void aTinyBoundDoesNotSetTheScale(String program) {
    Block interval =
        Block.builder(Cone.nonnegative(2))
            .add(0, 0, 1)
            .add(Block.CONSTANT, 0, 1e-12)
            .add(0, 1, -1)
            .add(Block.CONSTANT, 1, 1)
            .build();
    Solution found =
        SOLVERS.get(Needs.program(program)).solve(Problem.builder(-1).constraint(interval).build());
    assertThat(found.status()).isEqualTo(Status.OPTIMAL);
    assertThat(found.objective()).isBetween(-1.00001, -0.99999);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csdp", "sdpa", "dsdp5"})
  void theIterationsAreReadFromTheLog(String program) {
    Block atLeastOne =
        Block.builder(Cone.nonnegative(1)).add(0, 0, 1).add(Block.CONSTANT, 0, -1).build();
    Problem problem = Problem.builder(1).constraint(atLeastOne).build();

    assertThat(SOLVERS.get(Needs.program(program)).solve(problem).attempts().get(0).iterations())
        .isBetween(3, 60);
  }

  @Test
  void aClaimOfSuccessIsNotBelieved() throws IOException {
    Solution solution = script("echo Success; echo 5 > \"$2\"").solve(BOUND);
    assertThat(solution.status()).isEqualTo(Status.INACCURATE);
  }

  @Test
  void aMissingProgramGetsAnInstallHint() {
    assertThat(
            ExternalSolver.csdp().withExecutable(folder.resolve("absent")).solve(BOUND).message())
        .contains("apt-get install coinor-csdp");
  }

  @Test
  void aCrashIsReportedWithTheProgramsLastWords() throws IOException {
    assertThat(script("echo out of memory; exit 7").solve(BOUND).message())
        .contains("status 7", "out of memory");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exec yes again", "yes again | tr -d '\\n'"})
  void aProgramThatPrintsWithoutEndIsEnded(String body) throws IOException {
    Solution solution = script(body).solve(BOUND);
    assertThat(solution.message()).contains("after printing 16 MiB", "again").hasSizeLessThan(1000);
    assertThat(solution.attempts()).hasSize(1);
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void theTimeLimitEndsTheProgram() throws IOException {
    assertThat(
            script("exec sleep 600").withTimeLimit(Duration.ofMillis(100)).solve(BOUND).message())
        .contains("time limit");
    assertThat(ProcessHandle.current().children()).isEmpty();
  }

  @Test
  void anInterruptEndsTheProgramAndRemovesItsFolder() throws IOException {
    List<String> lines = new ArrayList<>();
    ExternalSolver solver =
        script("pwd; exec sleep 600")
            .withListener(
                Listeners.loggingTo(
                    line -> {
                      lines.add(line);
                      Thread.currentThread().interrupt();
                    }));
    assertThatThrownBy(() -> solver.solve(BOUND)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(ProcessHandle.current().children()).isEmpty();
    assertThat(Path.of(lines.get(0))).doesNotExist();
  }

  private ExternalSolver script(String body) throws IOException {
    Needs.program("sh");
    Path file = Files.writeString(folder.resolve("a solver; $x"), "#!/bin/sh\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return ExternalSolver.csdp().withExecutable(file);
  }

  private ExternalSolver launcher(String body) throws IOException {
    Path file = Files.writeString(folder.resolve("launcher"), body + "\n");
    return ExternalSolver.sdpa()
        .withCommand(
            List.of(Needs.program("sh"), file.toString(), "$two words;", Needs.program("sdpa")));
  }

  @Test
  void aLauncherThatForksRunsTheRealSolverInTheGivenFolder() throws IOException {
    Path shared = Files.createDirectory(folder.resolve("shared"));
    ExternalSolver solver =
        launcher("echo \"$1\" > ../word; mkdir rank0; touch rank0/file; shift; \"$@\" & wait")
            .withFolder(shared);

    Answers.assertOptimum(
        solver.solve(Planted.optimum(3).problem()), Planted.optimum(3).objective());
    assertThat(shared.resolve("word")).hasContent("$two words;");
    assertThat(shared.toFile().list()).containsExactly("word");
  }

  /** One copy of SDPA is a child and one an orphan. Both wait for a file that never comes. */
  @Test
  void theTimeLimitEndsAllThatALauncherStarted() throws IOException {
    Needs.require(Files.exists(Path.of("/proc/self/environ")), "there is no /proc");
    ExternalSolver solver =
        launcher(
            "mkfifo never; (\"$2\" never out & echo $! > ../pids); \"$2\" never out & echo $! >> ../pids; wait");

    Solution solution = solver.withFolder(folder).withTimeLimit(Duration.ofSeconds(1)).solve(BOUND);

    assertThat(solution.message()).contains("time limit");
    assertThat(Files.readAllLines(folder.resolve("pids")))
        .hasSize(2)
        .allSatisfy(
            pid ->
                assertThat(
                        ProcessHandle.of(Long.parseLong(pid))
                            .flatMap(process -> process.info().command()))
                    .isEmpty());
  }

  @Test
  void aProgramsOwnComplaintIsInTheMessage() throws IOException {
    assertThat(
            script("echo 'Lack of progress.  Giving up!'; seq 9; echo 5 > \"$2\"")
                .solve(BOUND)
                .message())
        .startsWith("csdp said: Lack of progress. Giving up!;");
    assertThat(
            launcher(
                    "echo 'cholesky miss condition :: not positive definite :: line 785 in x.cpp'; seq 9")
                .solve(BOUND)
                .message())
        .contains("cholesky miss condition :: not positive definite / 7");
  }
}
