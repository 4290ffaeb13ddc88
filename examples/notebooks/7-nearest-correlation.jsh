// Estimates of the correlations between near neighbours need not fit together. Which correlation
// matrix on the same band is nearest to them?

int n = 40, width = 3;
var random = new Random(4);
var estimate = CommonOps_DSCC.identity(n);
for (int i = 0; i < n; i++) {
  for (int j = Math.max(0, i - width); j < i; j++) {
    estimate.set(i, j, 1.6 * random.nextDouble() - 0.8);
    estimate.set(j, i, estimate.get(i, j));
  }
}

// The model
var model = new Model();
var x = model.symmetricMatrix("X", SparsityPattern.aggregate(estimate));
model.requirePsd(x);
model.requireEqual(x.diagonal(), 1);
model.minimize(x.minus(estimate).frobeniusNorm());
var solution = model.solve();

println(solution);
printf("X[0,1] = %.4f, estimated as %.4f%n", solution.value(x).get(0, 1), estimate.get(0, 1));

// The alternating direction method reaches the same matrix by dense projections.
var y = new DMatrixRMaj(estimate);
var pull = new DMatrixRMaj(n, n);
for (int round = 0; round < 3000; round++) {
  var shifted = CommonOps_DDRM.subtract(y, pull, null);
  var eigen = org.ejml.dense.row.factory.DecompositionFactory_DDRM.eig(n, true, true);
  eigen.decompose(shifted.copy());
  pull.zero();
  for (int k = 0; k < n; k++) {
    var vector = eigen.getEigenVector(k);
    CommonOps_DDRM.multAddTransB(Math.max(0, -eigen.getEigenvalue(k).real), vector, vector, pull);
  }
  Arrays.setAll(y.data, at -> at / n == at % n ? 1 : Math.abs(at / n - at % n) > width ? 0
      : (estimate.get(at / n, at % n) + 30 * (shifted.data[at] + 2 * pull.data[at])) / 31);
}
printf("By projections: %.7f%n", NormOps_DDRM.normF(CommonOps_DDRM.subtract(y, new DMatrixRMaj(estimate), null)));
