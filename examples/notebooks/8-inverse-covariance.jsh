// Which of some series depend directly on each other? The graphical lasso finds a sparse inverse K of
// their covariance, here among neighbours up to three apart.

int n = 300, width = 3, samples = 2000;
double penalty = 0.08;
var random = new Random(5);
var series = RandomMatrices_DDRM.rectangleGaussian(n, samples, 0, 1, random);
for (int at = samples; at < series.data.length; at++) series.data[at] += 0.5 * series.data[at - samples];
var covariance = new DMatrixSparseCSC(n, n);
for (int i = 0; i < n; i++) {
  for (int j = Math.max(0, i - width); j <= Math.min(n - 1, i + width); j++) {
    double sum = 0;
    for (int s = 0; s < samples; s++) sum += series.get(i, s) * series.get(j, s);
    covariance.set(j, i, sum / samples);
  }
}

// The model
var model = new Model();
var k = model.symmetricMatrix("K", SparsityPattern.aggregate(covariance));
var links = k.minus(k.diagonal().asDiagonal());
model.maximize(k.logDeterminant().minus(k.dot(covariance)).minus(links.norm1().times(penalty)));
var solution = model.solve();

println(solution);
var found = solution.value(k);
for (int apart : new int[] {1, 2, 3}) {
  printf("Links between series %d apart: %d%n", apart, IntStream.range(apart, n).filter(i -> Math.abs(found.get(i, i - apart)) > 1e-3).count());
}

// Any covariance with the same diagonal, and within the penalty elsewhere on the band, bounds the
// optimum. The inverse of K, moved into that set, gives the bound by dense algebra alone.
var inverse = new DMatrixRMaj(found);
CommonOps_DDRM.invert(inverse);
for (int i = 0; i < n; i++) {
  for (int j = Math.max(0, i - width); j <= Math.min(n - 1, i + width); j++) {
    double allowed = i == j ? 0 : penalty, excess = inverse.get(i, j) - covariance.get(i, j);
    inverse.set(i, j, covariance.get(i, j) + Math.max(-allowed, Math.min(allowed, excess)));
  }
}
printf("Upper bound: %.5f%n", -Math.log(CommonOps_DDRM.det(inverse)) - n);
