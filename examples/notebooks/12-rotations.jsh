// Rotation synchronisation: find n rotations from noisy measurements of some of the R_i R_j',
// round the relaxation to true rotations, and prove how far from the best they can be.

int n = 600;
var random = new Random(1);

// The rotation nearest to a 3 x 3 matrix, by its singular value decomposition.
DMatrixRMaj nearestRotation(DMatrixRMaj matrix) {
  DMatrixRMaj u = new DMatrixRMaj(3, 3), vt = new DMatrixRMaj(3, 3);
  SingularOps_DDRM.svd(matrix, u, new DGrowArray(), vt);
  CommonOps_DDRM.multCols(u, new double[] {1, 1, CommonOps_DDRM.det(u) * CommonOps_DDRM.det(vt)});
  return CommonOps_DDRM.mult(u, vt, null);
}
DMatrixRMaj noise(double size) { return RandomMatrices_DDRM.rectangleGaussian(3, 3, 0, size, random); }
DMatrixRMaj relative(List<DMatrixRMaj> rotations, int i, int j) {
  return CommonOps_DDRM.multTransB(rotations.get(i), rotations.get(j), null);
}

// Each camera is compared with four others at random, so the graph has no thin separator.
record Measurement(int i, int j, DMatrixRMaj value) {}
var truth = Stream.generate(() -> nearestRotation(noise(1))).limit(n).toList();
var measurements = new ArrayList<Measurement>();
for (int k = 0; k < 4 * n; k++) {
  int i = k / 4, j = (i + 1 + random.nextInt(n - 1)) % n;
  measurements.add(new Measurement(i, j, nearestRotation(CommonOps_DDRM.add(relative(truth, i, j), noise(0.2), null))));
}

// Block (i, j) of X stands for R_i R_j'. Between rotations, the squared distance is 6 - 2 <A, B>.
var model = new Model();
var x = model.psdVariable(3 * n);
for (int row = 0; row < 3 * n; row++) {
  for (int column = row - row % 3; column <= row; column++) model.requireEqual(x.entry(row, column), row == column ? 1 : 0);
}
var terms = new ArrayList<Expression>();
for (var m : measurements) {
  for (int e = 0; e < 9; e++) terms.add(x.entry(3 * m.i() + e / 3, 3 * m.j() + e % 3).times(-2 * m.value().get(e)));
}
model.minimize(Expression.sum(terms).plus(6 * measurements.size()));

var solution = model.solve();
println(solution.status() + " by " + solution.attempts().get(0).variant());

// The best factor of rank 3 stacks the rotations, up to one common rotation or reflection.
var stacked = solution.value(x).factor(3);
DMatrixRMaj block(int i) { return CommonOps_DDRM.extract(stacked, 3 * i, 3 * i + 3, 0, 3); }
if (IntStream.range(0, n).mapToDouble(i -> CommonOps_DDRM.det(block(i))).sum() < 0) CommonOps_DDRM.changeSign(stacked);
var rounded = IntStream.range(0, n).mapToObj(i -> nearestRotation(block(i))).toList();

double cost(List<DMatrixRMaj> rotations) {
  return measurements.stream()
      .mapToDouble(m -> Math.pow(NormOps_DDRM.normF(CommonOps_DDRM.subtract(relative(rotations, m.i(), m.j()), m.value(), null)), 2))
      .sum();
}
printf("Cost of the true rotations: %.4f%n", cost(truth));
printf("Cost of the rounded ones: %.4f%n", cost(rounded));
printf("No rotations cost less than %.4f%n", solution.dualObjective());
printf("Proved gap, in millionths of the cost: %.3f%n", 1e6 * (1 - solution.dualObjective() / cost(rounded)));
