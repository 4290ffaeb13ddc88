// Is a ring of coupled oscillators stable? A block-diagonal P with A'P + PA + I <= 0 proves it.

int systems = 200;
int n = 2 * systems;
var random = new Random(2);
var a = new DMatrixSparseCSC(n, n);
for (int k = 0; k < n; k += 2) {
  a.set(k, k + 1, 1);
  a.set(k + 1, k, -1 - random.nextDouble());
  a.set(k + 1, k + 1, -1);
  a.set(k + 1, (k + 2) % n, 0.2 * random.nextDouble());
}

// Each entry of P's 2 x 2 blocks is a variable, and adds -(A'E + EA) for its basis matrix E.
var model = new Model();
var decay = MatrixExpression.zero(n).minus(CommonOps_DSCC.identity(n));
var trace = Expression.of(0);
for (int k = 0; k < n; k += 2) {
  var block = MatrixExpression.zero(2);
  for (int[] at : new int[][] {{0, 0}, {0, 1}, {1, 1}}) {
    var entry = model.variable();
    var basis = new DMatrixSparseCSC(n, n);
    basis.set(k + at[0], k + at[1], 1);
    basis.set(k + at[1], k + at[0], 1);
    var half = CommonOps_DSCC.mult(basis, a, null);
    decay = decay.plus(entry, CommonOps_DSCC.add(-1, half, -1, CommonOps_DSCC.transpose(half, null, null), null, null, null));
    block = block.plusEntry(at[0], at[1], entry);
    if (at[0] == at[1]) trace = trace.plus(entry);
  }
  model.requirePsd(block);
}
model.requirePsd(decay);
model.minimize(trace);
var problem = model.build();
println(problem);

void timed(String label, Supplier<Solution> solve) {
  long start = System.nanoTime();
  printf("%s: %s, in %.1f s%n", label, solve.get(), (System.nanoTime() - start) / 1e9);
}
timed("Whole", () -> InteriorPointSolver.defaults().solve(problem));
timed("Split", () -> InteriorPointSolver.defaults().splitAndSolve(problem));
