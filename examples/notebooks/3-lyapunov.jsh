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

// The model
var model = new Model();
var blocks = IntStream.range(0, systems).mapToObj(k -> model.symmetricMatrix("P" + k, 2)).toList();
blocks.forEach(model::requirePsd);
var p = AffineMatrix.blockDiagonal(blocks);
var pa = p.times(a);
model.requirePsd(pa.plus(pa.transposed()).plus(AffineMatrix.identity(n)).times(-1)).named("decay");
model.minimize(p.trace());
var solution = model.solve();

println(solution);

// The least trace leaves no slack, so the largest eigenvalue of A'P + PA is -1.
var half = new DMatrixRMaj(CommonOps_DSCC.mult(solution.value(p), a, null));
var eigen = org.ejml.dense.row.factory.DecompositionFactory_DDRM.eig(n, false, true);
eigen.decompose(CommonOps_DDRM.add(half, CommonOps_DDRM.transpose(half, null), null));
printf("Largest eigenvalue: %.6f%n", IntStream.range(0, n).mapToDouble(i -> eigen.getEigenvalue(i).real).max().orElseThrow());
