// Sensors along a winding tunnel each measure their distance to the four before them. Where are they?

int n = 300;
var random = new Random(3);
var truth = new DMatrixRMaj(n, 2);
for (int i = 0; i < n; i++) {
  truth.set(i, 0, 0.5 * i + random.nextDouble());
  truth.set(i, 1, 10 * Math.sin(i / 30.0) + 2 * random.nextDouble());
}
double distance(DMatrixRMaj points, int i, int j) {
  return Math.hypot(points.get(i, 0) - points.get(j, 0), points.get(i, 1) - points.get(j, 1));
}

var measured = SparsityPattern.builder(n);
for (int i = 0; i < n; i++) {
  for (int j = Math.max(0, i - 4); j < i; j++) measured.add(i, j);
}
var pattern = measured.build();
println(pattern.edgeCount() + " of " + n * (n - 1) / 2 + " distances are known, and their pattern is " + Chordality.of(pattern));

// Each clique is a rigid piece, and shares enough sensors with the next to fix its place.
var squares = ChordalMatrix.of(CliqueTree.of(pattern), (i, j) -> Math.pow(distance(truth, i, j), 2));
var found = DistanceCompletion.points(squares, 1e-9);
println("Dimensions: " + found.numCols);
printf("End to end: %.4f, truly %.4f%n", distance(found, 0, n - 1), distance(truth, 0, n - 1));
double worst = IntStream.range(0, n * n).mapToDouble(
    k -> Math.abs(distance(found, k / n, k % n) - distance(truth, k / n, k % n))).max().orElseThrow();
printf("Largest error over all pairs: %.1e%n", worst);
