// The least-loss power flow on a ring of buses with a few ties, relaxed to W = v v* being PSD.

int buses = 60;
double g = 40, b = -80;    // each line's admittance is g + ib
double loadP = 0.01, loadQ = 0.004;
var lines = new ArrayList<int[]>();
for (int i = 0; i < buses; i++) lines.add(new int[] {i, (i + 1) % buses});
for (int i = 5; i < buses / 2; i += 8) lines.add(new int[] {i, buses - i});

// Bus i sends (g - ib)(W[i,i] - W[i,j]) into its line to bus j.
var model = new Model();
var w = model.hermitianPsdVariable(buses);
var p = new ArrayList<>(Collections.nCopies(buses, Expression.of(0)));
var q = new ArrayList<>(p);
for (int[] line : lines) {
  for (int end = 0; end < 2; end++) {
    int i = line[end], j = line[1 - end];
    var drop = w.real(i, i).minus(w.real(i, j));
    p.set(i, p.get(i).plus(drop.times(g)).minus(w.imaginary(i, j).times(b)));
    q.set(i, q.get(i).minus(drop.times(b)).minus(w.imaginary(i, j).times(g)));
  }
}
model.requireEqual(w.real(0, 0), 1);
for (int i = 1; i < buses; i++) {
  model.requireEqual(p.get(i), -loadP);
  model.requireEqual(q.get(i), -loadQ);
}
model.minimize(p.get(0));

// The cliques are found among the buses, and each becomes a small Hermitian cone.
var split = Chordal.decompose(model.build());
println(split);
var solution = InteriorPointSolver.defaults().solve(split);
printf("%s; the losses are %.5f%n", solution.status(), solution.objective() - (buses - 1) * loadP);

// At rank one the relaxation is exact, and the factor holds the voltages.
var v = solution.value(w).lowRankFactor(1e-5);
println("Rank of W: " + v.numCols);
printf("Lowest voltage: %.4f%n", IntStream.range(0, buses).mapToDouble(i -> Math.hypot(v.getReal(i, 0), v.getImag(i, 0))).min().orElseThrow());

double[] sent = new double[buses];
for (int[] line : lines) {
  for (int end = 0; end < 2; end++) {
    int i = line[end], j = line[1 - end];
    double re = v.getReal(i, 0) - v.getReal(j, 0), im = v.getImag(i, 0) - v.getImag(j, 0);
    sent[i] += v.getReal(i, 0) * (g * re - b * im) + v.getImag(i, 0) * (g * im + b * re);
  }
}
printf("Largest power mismatch: %.1e%n", Arrays.stream(sent, 1, buses).map(power -> Math.abs(power + loadP)).max().orElseThrow());
