// Max-cut on a long strip of triangles: model, split, solve, and round a cut.

int n = 1200;
var random = new Random(1);
record Edge(int from, int to, int weight) {}
var edges = new ArrayList<Edge>();
for (int v = 0; v < n; v++) {
  for (int step : new int[] {1, 4, 5}) {
    if (v + step < n) edges.add(new Edge(v, v + step, 1 + random.nextInt(3)));
  }
}

// The relaxation replaces the product of two signs by an entry of a PSD matrix.
var model = new Model();
var x = model.psdVariable(n);
for (int v = 0; v < n; v++) model.requireEqual(x.entry(v, v), 1);
model.maximize(Expression.sum(edges.stream().map(
    e -> x.entry(e.from(), e.to()).times(-1).plus(1).times(e.weight() / 2.0)).toList()));

var solver = InteriorPointSolver.defaults();
var split = ConeSplitter.chordal(solver.costModel()).split(model.build());
println(split);
var solution = solver.solve(split);
printf("No cut exceeds %.1f%n", solution.objective());

// X = V V' puts each vertex on a sphere, and a random plane through its centre cuts the graph.
var v = solution.value(x).lowRank(1e-6).factor();
println("The sphere has " + v.numCols + " dimensions, where X has " + n + " rows.");
int best = 0;
for (int trial = 0; trial < 200; trial++) {
  var side = CommonOps_DDRM.mult(v, RandomMatrices_DDRM.rectangleGaussian(v.numCols, 1, 0, 1, random), null);
  best = Math.max(best, edges.stream().mapToInt(e -> side.get(e.from()) * side.get(e.to()) < 0 ? e.weight() : 0).sum());
}
println("Best rounded cut: " + best);
