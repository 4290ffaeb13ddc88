// Your own merge weight, and your own cone splitter.

// The problem: the largest eigenvalue of a path, as the least t with t I - A PSD.
int n = 40;
var model = new Model();
var t = model.variable();
var gap = MatrixExpression.zero(n).plus(t, CommonOps_DSCC.identity(n));
for (int i = 1; i < n; i++) gap = gap.plusEntry(i - 1, i, Expression.of(-1));
model.requirePsd(gap);
model.minimize(t);
var problem = model.build();
var pattern = problem.constraints().get(0).pattern();

// Suppose that your hardware handles any block up to 16 x 16 in the same time.
MergeWeight capped = (a, b, union) -> union <= 16 ? union : 0;
println("Cubic weight: " + Decomposer.defaults().withMerge(MergeStrategy.cliqueGraph()).decompose(pattern));
var tree = Decomposer.defaults().withMerge(MergeStrategy.cliqueGraph(capped)).decompose(pattern).tree();
println("Largest clique under the cap: " + tree.largestClique());

// A splitter only chooses cliques. This one cuts each cone in two, which suits a tridiagonal pattern.
ConeSplitter halves = original -> Split.of(original, BlockId.psdBlocks(original).stream().map(id -> {
  int order = id.in(original).size();
  int[][] cliques = {IntStream.rangeClosed(0, order / 2).toArray(), IntStream.range(order / 2, order).toArray()};
  return BlockPlan.of(id, CliqueTree.of(order, cliques));
}).toList());
var split = halves.split(problem);
println(split);
println(InteriorPointSolver.defaults().solve(split));
printf("In closed form: %.7f%n", 2 * Math.cos(Math.PI / (n + 1)));
