package org.chordal.merge.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.chordal.internal.collect.Capacity;
import org.chordal.internal.collect.DoubleList;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.collect.IntList;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.tree.TreeShape;

/**
 * The cheapest choice of clique-tree edges to contract, by dynamic programming over sizes alone.
 *
 * <p>A <em>state</em> of a clique is one way to settle its subtree: how many vertices the clique
 * has absorbed, and what that costs relative to cutting off every child at its best. As the cost of
 * a clique is convex, a state that has absorbed more is worth keeping only if it is cheaper
 * overall, so few survive. The result is optimal unless a clique's states must be thinned to a
 * fixed number, which keeps time and memory linear.
 */
public final class TreeContraction {
  private static final int PLAIN = 0;
  private static final int STATE_BUDGET = 1 << 20;

  private final TreeShape tree;
  private final IntToDoubleFunction cliqueCost;
  private double[] costOfSize = {};
  private final int mostStates;
  // A state other than PLAIN is an earlier one, plus a child absorbed in one of its own states.
  private final IntList absorbed = new IntList();
  private final DoubleList extraCost = new DoubleList();
  private final IntList origins = new IntList();
  private final IntList keptStates = new IntList();
  private final int[] firstKept;
  private final double[] cutCost;
  private final IntList frontier = new IntList();
  private final Offers offers = new Offers();
  private double total;

  /** The parents may be those of any clique tree with these cliques, separators and numbering. */
  public TreeContraction(
      TreeShape tree,
      int[] parents,
      IntToDoubleFunction cliqueCost,
      IntToDoubleFunction separatorCost) {
    this.tree = tree;
    this.cliqueCost = cliqueCost;
    int count = parents.length;
    mostStates = Math.max(4, Math.min(48, STATE_BUDGET / (count + 1)));
    firstKept = new int[count + 1];
    cutCost = new double[count];
    addState(0, 0, PLAIN, -1, PLAIN);
    Groups children = Groups.byKey(parents, count);
    for (int k = 0; k < count; k++) {
      Interruption.check(k);
      frontier.clear();
      frontier.add(PLAIN);
      for (int p = children.start[k]; p < children.start[k + 1]; p++) {
        offerChild(tree.cliqueSize(k), children.items[p]);
      }
      for (int i = 0; i < frontier.size(); i++) {
        keptStates.add(frontier.get(i));
      }
      firstKept[k + 1] = keptStates.size();
      int best = bestState(k);
      cutCost[k] =
          extraCost.get(best)
              + costOf(tree.cliqueSize(k) + absorbed.get(best))
              + (parents[k] < 0 ? 0 : separatorCost.applyAsDouble(tree.separatorSize(k)));
      total += cutCost[k];
    }
  }

  /** The same sizes are asked for millions of times. */
  private double costOf(int size) {
    if (size >= costOfSize.length) {
      int known = costOfSize.length;
      costOfSize = Arrays.copyOf(costOfSize, Capacity.grown(size));
      Arrays.fill(costOfSize, known, costOfSize.length, Double.NaN);
    }
    if (Double.isNaN(costOfSize[size])) {
      costOfSize[size] = cliqueCost.applyAsDouble(size);
    }
    return costOfSize[size];
  }

  /** States are kept in order of size and so of falling cost. */
  private int bestState(int clique) {
    return keptStates.get(firstKept[clique + 1] - 1);
  }

  private int addState(int vertices, double cost, int earlier, int child, int childState) {
    absorbed.add(vertices);
    extraCost.add(cost);
    origins.add(earlier);
    origins.add(child);
    origins.add(childState);
    return absorbed.size() - 1;
  }

  private void offerChild(int size, int child) {
    int fresh = tree.cliqueSize(child) - tree.separatorSize(child);
    offers.clear();
    for (int p = firstKept[child]; p < firstKept[child + 1]; p++) {
      int childState = keptStates.get(p);
      int more = fresh + absorbed.get(childState);
      double change = extraCost.get(childState) - cutCost[child];
      for (int i = 0; i < frontier.size(); i++) {
        int state = frontier.get(i);
        int current = size + absorbed.get(state);
        // What does not pay at this size does not pay at any larger one.
        if (change + costOf(current + more) >= costOf(current)) {
          break;
        }
        offers.add(absorbed.get(state) + more, extraCost.get(state) + change, state, childState);
      }
    }
    if (offers.count() > 0) {
      rebuildFrontier(size, child);
    }
  }

  private void rebuildFrontier(int size, int child) {
    for (int i = 0; i < frontier.size(); i++) {
      offers.add(
          absorbed.get(frontier.get(i)), extraCost.get(frontier.get(i)), frontier.get(i), -1);
    }
    int[] sizes = offers.sizes();
    int survivors = 0;
    double cheapest = Double.POSITIVE_INFINITY;
    for (int vertices : sizes) {
      double cost = offers.cost[vertices] + costOf(size + vertices);
      if (cost < cheapest || survivors == 0) {
        cheapest = cost;
        sizes[survivors++] = vertices;
      }
    }
    // Thinning from the largest down lets a young state through whenever there is room for it.
    int spacing = survivors <= mostStates ? 0 : sizes[survivors - 1] / mostStates + 1;
    int first = survivors - 1;
    for (int i = survivors - 2; i >= 0; i--) {
      if (i == 0 || sizes[first] - sizes[i] >= spacing) {
        sizes[--first] = sizes[i];
      }
    }
    frontier.clear();
    for (int i = first; i < survivors; i++) {
      int vertices = sizes[i];
      frontier.add(
          offers.childState[vertices] < 0
              ? offers.state[vertices]
              : addState(
                  vertices,
                  offers.cost[vertices],
                  offers.state[vertices],
                  child,
                  offers.childState[vertices]));
    }
  }

  /** The cost of the contracted tree. */
  public double cost() {
    return total;
  }

  /** For each clique, the topmost one that it is merged with. */
  public int[] groups() {
    int[] groups = IntArrays.identity(cutCost.length);
    int[] chosen = IntArrays.filled(cutCost.length, -1);
    for (int k = groups.length - 1; k >= 0; k--) {
      for (int state = chosen[k] >= 0 ? chosen[k] : bestState(k);
          state != PLAIN;
          state = origins.get(3 * state)) {
        int child = origins.get(3 * state + 1);
        groups[child] = groups[k];
        chosen[child] = origins.get(3 * state + 2);
      }
    }
    return groups;
  }

  /** The cheapest candidate state for each number of absorbed vertices. */
  private static final class Offers {
    private final IntList present = new IntList();
    private double[] cost = new double[0];
    private int[] state = new int[0];
    private int[] childState = new int[0];
    private boolean[] isPresent = new boolean[0];

    void add(int vertices, double offeredCost, int fromState, int fromChildState) {
      if (vertices >= cost.length) {
        cost = Arrays.copyOf(cost, Capacity.grown(vertices));
        state = Arrays.copyOf(state, cost.length);
        childState = Arrays.copyOf(childState, cost.length);
        isPresent = Arrays.copyOf(isPresent, cost.length);
      }
      if (!isPresent[vertices]) {
        isPresent[vertices] = true;
        present.add(vertices);
      } else if (offeredCost > cost[vertices]) {
        return;
      }
      cost[vertices] = offeredCost;
      state[vertices] = fromState;
      childState[vertices] = fromChildState;
    }

    int count() {
      return present.size();
    }

    int[] sizes() {
      int[] sizes = present.toArray();
      Arrays.sort(sizes);
      return sizes;
    }

    void clear() {
      while (!present.isEmpty()) {
        isPresent[present.removeLast()] = false;
      }
    }
  }
}
