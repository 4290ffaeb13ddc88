// How low can a chain of 30 coupled double wells go? If p - t is a sum of squares, p is at least t.

int n = 30;
double[] tilts = new Random(6).doubles(n, -1, 1).toArray();

// The model
var z = Polynomial.unknowns(n);
var p = Polynomial.of(Expression.of(0));
for (int i = 0; i < n; i++) {
  p = p.plus(z.get(i).pow(2).minus(1).pow(2)).plus(z.get(i).times(tilts[i]));
  if (i > 0) p = p.plus(z.get(i).minus(z.get(i - 1)).pow(2).times(0.5));
}
var model = new Model();
var t = model.variable().named("t");
var squares = model.requireSumOfSquares(p.minus(t));
model.maximize(t);
var solution = model.solve();

println(p.minus(t));
println(squares + ", such as " + squares.basis(0));
println(solution);

// On a chain, dynamic programming over a fine grid finds the least value itself.
double[] grid = IntStream.rangeClosed(-750, 750).mapToDouble(k -> k / 500.0).toArray();
double[] least = new double[grid.length];
for (int i : IntStream.range(0, n).toArray()) {
  double[] before = least.clone();
  Arrays.setAll(least, k -> Math.pow(grid[k] * grid[k] - 1, 2) + tilts[i] * grid[k] + (i == 0 ? 0
      : IntStream.range(0, grid.length).mapToDouble(j -> before[j] + 0.5 * (grid[k] - grid[j]) * (grid[k] - grid[j])).min().orElseThrow()));
}
printf("Least value on the grid: %.5f%n", Arrays.stream(least).min().orElseThrow());
