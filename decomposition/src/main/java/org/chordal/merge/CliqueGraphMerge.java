package org.chordal.merge;

import java.util.Arrays;
import org.chordal.internal.collect.DisjointSets;
import org.chordal.internal.collect.IndexedHeap;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.tree.CliqueTree;

/**
 * Clique-graph merging (Garstka, Cannon and Goulart, arXiv 1911.05615) on the implicit graph of
 * {@link Hubs}.
 *
 * <p>An edge with separator S is permissible when every common neighbour meets both ends in the
 * same set. In a triangle of the reduced clique graph two separators are equal and lie inside the
 * third (Habib and Stacho, 2012), so this holds exactly when neither end has a separator that
 * strictly contains S. The queue therefore needs one entry for each hub: its heaviest pair of
 * ports. Whether a port is blocked by a larger separator is asked only when its pair comes up, and
 * it then waits until that separator is merged away.
 *
 * <p>Memory is linear in the number of cliques. A merge weighs the hubs at the new clique again,
 * each in time quadratic in its number of distinct clique sizes.
 */
final class CliqueGraphMerge {
  private static final int NONE = SizeClasses.NONE;

  private final CliqueTree tree;
  private final MergeWeight weight;
  private final Hubs hubs;
  private final SizeClasses candidates;
  private final IndexedHeap queue;
  private final DisjointSets groups;
  private final int[] sizes;
  private final int[] firstPort;
  private final int[] nextPort;
  private final boolean[] closed;
  private final int[] openPorts;
  private final int[] firstWaiting;
  private final int[] nextWaiting;
  private final int[] bestPairs;

  CliqueGraphMerge(CliqueTree tree, MergeWeight weight) {
    this.tree = tree;
    this.weight = weight;
    hubs = new Hubs(tree);
    candidates = new SizeClasses(hubs.count(), hubs.portCount());
    queue = new IndexedHeap(hubs.count());
    groups = new DisjointSets(tree.cliqueCount());
    sizes = new int[tree.cliqueCount()];
    Arrays.setAll(sizes, tree::cliqueSize);
    firstPort = IntArrays.filled(tree.cliqueCount(), NONE);
    nextPort = new int[hubs.portCount()];
    closed = new boolean[hubs.portCount()];
    openPorts = new int[hubs.count()];
    firstWaiting = IntArrays.filled(hubs.count(), NONE);
    nextWaiting = new int[hubs.portCount()];
    bestPairs = new int[2 * hubs.count()];
  }

  CliqueTree run() {
    for (int port = 0; port < hubs.portCount(); port++) {
      int hub = hubs.hubOf(port);
      if (hub >= 0) {
        int clique = hubs.cliqueOf(port);
        attach(port, clique);
        openPorts[hub]++;
        candidates.add(hub, port, sizes[clique]);
      }
    }
    for (int hub = 0; hub < hubs.count(); hub++) {
      weigh(hub);
    }
    while (!queue.isEmpty()) {
      Interruption.check();
      int hub = queue.peek();
      int first = bestPairs[2 * hub];
      int second = bestPairs[2 * hub + 1];
      if (waitsForLargerSeparator(first, hub) || waitsForLargerSeparator(second, hub)) {
        weigh(hub);
      } else {
        merge(hub, first, second);
      }
    }
    return tree.merge(groups.representatives());
  }

  private void attach(int port, int clique) {
    nextPort[port] = firstPort[clique];
    firstPort[clique] = port;
  }

  private int cliqueAt(int port) {
    return groups.find(hubs.cliqueOf(port));
  }

  /** Queues the hub by its heaviest pair of candidates, if that saves anything. */
  private void weigh(int hub) {
    double heaviest = 0;
    int shared = hubs.size(hub);
    for (int first = candidates.firstLeader(hub);
        first != NONE;
        first = candidates.nextLeader(first)) {
      for (int leader = first; leader != NONE; leader = candidates.nextLeader(leader)) {
        int second = leader == first ? candidates.nextInClass(first) : leader;
        double saving =
            second == NONE
                ? 0
                : saving(candidates.sizeOf(first), candidates.sizeOf(second), shared);
        if (saving > heaviest) {
          heaviest = saving;
          bestPairs[2 * hub] = first;
          bestPairs[2 * hub + 1] = second;
        }
      }
    }
    if (heaviest > 0) {
      queue.put(hub, -heaviest);
    } else {
      queue.remove(hub);
    }
  }

  private double saving(int a, int b, int shared) {
    double saving = weight.saving(a, b, a + b - shared);
    if (Double.isNaN(saving)) {
      throw new IllegalArgumentException(
          "the merge weight is NaN for cliques of sizes " + a + " and " + b);
    }
    return saving;
  }

  private boolean waitsForLargerSeparator(int port, int hub) {
    for (int other = firstPort[cliqueAt(port)]; other != NONE; other = nextPort[other]) {
      int blocker = hubs.hubOf(other);
      if (hubs.isStrictlyWithin(hub, blocker)) {
        candidates.remove(hub, port);
        nextWaiting[port] = firstWaiting[blocker];
        firstWaiting[blocker] = port;
        return true;
      }
    }
    return false;
  }

  private void merge(int hub, int first, int second) {
    int kept = cliqueAt(first);
    int absorbed = cliqueAt(second);
    groups.absorb(kept, absorbed);
    sizes[kept] += sizes[absorbed] - hubs.size(hub);
    close(second, hub);
    boolean hubIsGone = openPorts[hub] == 1;
    if (hubIsGone) {
      close(first, hub);
      queue.remove(hub);
    }
    int keptPorts = firstPort[kept];
    firstPort[kept] = NONE;
    movePorts(keptPorts, kept);
    movePorts(firstPort[absorbed], kept);
    for (int port = hubIsGone ? firstWaiting[hub] : NONE; port != NONE; port = nextWaiting[port]) {
      candidates.add(hubs.hubOf(port), port, sizes[kept]);
      weigh(hubs.hubOf(port));
    }
  }

  private void close(int port, int hub) {
    candidates.remove(hub, port);
    closed[port] = true;
    openPorts[hub]--;
  }

  private void movePorts(int first, int clique) {
    int port = first;
    while (port != NONE) {
      int next = nextPort[port];
      if (!closed[port]) {
        attach(port, clique);
      }
      if (candidates.contains(port)) {
        int hub = hubs.hubOf(port);
        candidates.remove(hub, port);
        candidates.add(hub, port, sizes[clique]);
        weigh(hub);
      }
      port = next;
    }
  }
}
