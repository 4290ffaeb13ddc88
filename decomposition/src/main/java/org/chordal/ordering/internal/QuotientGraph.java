package org.chordal.ordering.internal;

import java.util.Arrays;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.concurrent.Interruption;
import org.chordal.pattern.SparsityPattern;
import org.jspecify.annotations.Nullable;

/**
 * Symbolic elimination in the memory of the original graph (Amestoy, Davis and Duff, 1996).
 *
 * <p>An eliminated vertex becomes an <em>element</em>: the clique on its list of variables. A
 * <em>variable</em> lists its elements first, then the variables that no element joins it to.
 * Indistinguishable variables are merged into one supervariable, whose weight counts them. Lists
 * may name nodes that have gone since, which are dropped when next met.
 */
final class QuotientGraph {
  private static final int NONE = -1;
  private static final int ABSORBED = 0;

  private final PivotQueue queue;
  private final AdjacencyPool pool;
  private final int[] slots;
  private final int[] start;
  private final int[] length;
  private final int[] elementCount;
  // Zero unless the node is a live variable; negated while it is in the newest element.
  private final int[] weight;
  // Of a variable, a bound on its external degree. Of an element, the weight of its variables.
  private final int[] degree;
  // Of an element met in this step, clock plus the weight that it has outside the newest element.
  private final int[] stamp;
  private final int[] nextMember;
  private final int[] hashOf;
  private final int[] firstWithHash;
  private final int[] nextWithHash;
  private final @Nullable ExactDegrees exactDegrees;
  private final int[] order;
  private final int totalWeight;
  private int ordered;
  private int lastPlace;
  private int remainingWeight;
  private int clock = 2;
  private int largestElement;

  /**
   * Prepares to order the vertices below {@code pivotCount}. The others are a boundary: they count
   * in degrees but stay. Each vertex begins as a supervariable of the given weight.
   */
  QuotientGraph(
      SparsityPattern pattern, int[] weights, int pivotCount, PivotQueue queue, boolean exact) {
    int n = pattern.order();
    this.queue = queue;
    pool = new AdjacencyPool(pattern);
    slots = pool.slots;
    start = pool.start;
    length = pool.length;
    elementCount = new int[n];
    weight = weights.clone();
    totalWeight = Arrays.stream(weights).sum();
    degree = length.clone();
    for (int vertex = 0; vertex < n; vertex++) {
      if (weight[vertex] > 1) {
        addToNeighbors(pattern, vertex, weight[vertex] - 1);
      }
    }
    stamp = IntArrays.filled(n, 1);
    nextMember = IntArrays.identity(n);
    hashOf = new int[n];
    firstWithHash = IntArrays.filled(Integer.highestOneBit(n | 1), NONE);
    nextWithHash = new int[n];
    exactDegrees = exact ? new ExactDegrees(pool, weight) : null;
    order = new int[pivotCount];
    lastPlace = pivotCount;
    remainingWeight = totalWeight;
    setDenseRowsAside(pattern);
  }

  private void addToNeighbors(SparsityPattern pattern, int vertex, int amount) {
    for (int p = pattern.rowStart(vertex); p < pattern.rowStart(vertex + 1); p++) {
      degree[pattern.neighborAt(p)] += amount;
    }
  }

  /** A dense row would be rescanned at almost every step, and belongs at the end in any case. */
  private void setDenseRowsAside(SparsityPattern pattern) {
    double dense = Math.max(16, 10 * Math.sqrt(pattern.order()));
    for (int vertex = order.length - 1; vertex >= 0; vertex--) {
      if (pattern.degree(vertex) > dense) {
        order[--lastPlace] = vertex;
        addToNeighbors(pattern, vertex, -weight[vertex]);
        remainingWeight -= weight[vertex];
        weight[vertex] = 0;
        length[vertex] = 0;
      }
    }
  }

  int[] eliminateAll() {
    for (int vertex = 0; vertex < order.length; vertex++) {
      if (weight[vertex] > 0) {
        queue.offer(vertex, degree[vertex], 0, 1);
      }
    }
    for (int step = 0; ordered < lastPlace; step++) {
      Interruption.check(step);
      eliminate(queue.poll());
    }
    return order;
  }

  private void eliminate(int pivot) {
    emit(pivot);
    formElement(pivot);
    measureElementsOutside(pivot);
    int end = start[pivot] + length[pivot];
    for (int p = start[pivot]; p < end; p++) {
      approximateDegree(slots[p], pivot);
    }
    advanceClock(largestElement + 1);
    for (int p = start[pivot]; p < end; p++) {
      mergeIndistinguishable(slots[p]);
    }
    offerVariables(pivot);
  }

  /** Appends the members of a supervariable to the order, and takes it out of the graph. */
  private void emit(int variable) {
    int member = variable;
    do {
      order[ordered++] = member;
      member = nextMember[member];
    } while (member != variable);
    remainingWeight -= Math.abs(weight[variable]);
    weight[variable] = 0;
  }

  /** Replaces the pivot's list with all the variables it reaches, absorbing its elements. */
  private void formElement(int pivot) {
    int elements = elementCount[pivot];
    if (elements > 0) {
      pool.reserve(Math.min(remainingWeight, weight.length));
    }
    int list = start[pivot];
    int first = elements > 0 ? pool.end : list;
    int end = first;
    degree[pivot] = 0;
    for (int p = list; p < list + elements; p++) {
      int element = slots[p];
      end = collect(pivot, start[element], start[element] + length[element], end);
      absorb(element);
    }
    end = collect(pivot, list + elements, list + length[pivot], end);
    if (elements > 0) {
      pool.end = end;
    }
    start[pivot] = first;
    length[pivot] = end - first;
    largestElement = Math.max(largestElement, degree[pivot]);
  }

  private int collect(int pivot, int from, int to, int into) {
    int end = into;
    int gathered = 0;
    for (int p = from; p < to; p++) {
      int variable = slots[p];
      int size = weight[variable];
      if (size > 0) {
        weight[variable] = -size;
        gathered += size;
        slots[end++] = variable;
        queue.remove(variable);
      }
    }
    degree[pivot] += gathered;
    return end;
  }

  private void absorb(int element) {
    stamp[element] = ABSORBED;
    length[element] = 0;
  }

  private void measureElementsOutside(int pivot) {
    int now = clock;
    for (int p = start[pivot], end = p + length[pivot]; p < end; p++) {
      int variable = slots[p];
      int size = -weight[variable];
      for (int q = start[variable], last = q + elementCount[variable]; q < last; q++) {
        int element = slots[q];
        int seen = stamp[element];
        if (seen >= now) {
          stamp[element] = seen - size;
        } else if (seen != ABSORBED) {
          stamp[element] = now + degree[element] - size;
        }
      }
    }
  }

  /** Prunes a variable's list, and bounds the weight that it reaches outside the new element. */
  private void approximateDegree(int variable, int pivot) {
    int list = start[variable];
    int firstVariable = list + elementCount[variable];
    int write = list;
    long outside = 0;
    int hash = 0;
    for (int p = list; p < firstVariable; p++) {
      int element = slots[p];
      int beyond = stamp[element] - clock;
      if (beyond > 0) {
        outside += beyond;
        hash += element;
        slots[write++] = element;
      } else if (beyond == 0) {
        absorb(element);
      }
    }
    int elementsEnd = write;
    for (int p = firstVariable, end = list + length[variable]; p < end; p++) {
      int other = slots[p];
      int size = weight[other];
      if (size > 0) {
        outside += size;
        hash += other;
        slots[write++] = other;
      }
    }
    boolean boundary = variable >= order.length;
    if (write == list && !boundary) {
      // Mass elimination: with no neighbour outside the element, it causes no further fill.
      degree[pivot] += weight[variable];
      length[variable] = 0;
      emit(variable);
      return;
    }
    degree[variable] = (int) Math.min(degree[variable], outside);
    // The list lost the pivot or one of its elements, so there is room to put the pivot first.
    slots[write] = slots[elementsEnd];
    slots[elementsEnd] = slots[list];
    slots[list] = pivot;
    elementCount[variable] = elementsEnd - list + 1;
    length[variable] = write - list + 1;
    int bucket = hash & (firstWithHash.length - 1);
    hashOf[variable] = bucket;
    if (!boundary) {
      nextWithHash[variable] = firstWithHash[bucket];
      firstWithHash[bucket] = variable;
    }
  }

  /** Empties the variable's hash bucket, merging those in it that have equal lists. */
  private void mergeIndistinguishable(int variable) {
    if (weight[variable] == 0) {
      return;
    }
    int kept = firstWithHash[hashOf[variable]];
    firstWithHash[hashOf[variable]] = NONE;
    for (; kept != NONE && nextWithHash[kept] != NONE; kept = nextWithHash[kept]) {
      for (int p = start[kept] + 1, end = start[kept] + length[kept]; p < end; p++) {
        stamp[slots[p]] = clock;
      }
      int previous = kept;
      for (int other = nextWithHash[kept]; other != NONE; other = nextWithHash[other]) {
        if (hasStampedList(other, kept)) {
          merge(kept, other);
          nextWithHash[previous] = nextWithHash[other];
        } else {
          previous = other;
        }
      }
      advanceClock(1);
    }
  }

  private boolean hasStampedList(int variable, int stamped) {
    if (length[variable] != length[stamped] || elementCount[variable] != elementCount[stamped]) {
      return false;
    }
    for (int p = start[variable] + 1, end = start[variable] + length[variable]; p < end; p++) {
      if (stamp[slots[p]] != clock) {
        return false;
      }
    }
    return true;
  }

  private void merge(int kept, int other) {
    weight[kept] += weight[other];
    weight[other] = 0;
    length[other] = 0;
    // Swapping successors splices two circular lists.
    int successor = nextMember[kept];
    nextMember[kept] = nextMember[other];
    nextMember[other] = successor;
  }

  /** Drops the variables that have gone from the new element, and queues the rest again. */
  private void offerVariables(int pivot) {
    int write = start[pivot];
    for (int p = write, end = p + length[pivot]; p < end; p++) {
      int variable = slots[p];
      int size = -weight[variable];
      if (size > 0) {
        weight[variable] = size;
        slots[write++] = variable;
        int inClique = degree[pivot] - size;
        degree[variable] =
            exactDegrees != null
                ? exactDegrees.of(variable, elementCount[variable])
                : Math.min(degree[variable] + inClique, remainingWeight - size);
        if (variable < order.length) {
          queue.offer(variable, degree[variable], inClique, size);
        }
      }
    }
    length[pivot] = write - start[pivot];
  }

  /** Moves the clock past every stamp, restarting it before a stamp could overflow. */
  private void advanceClock(int ticks) {
    clock += ticks;
    if (clock > Integer.MAX_VALUE - 2L * totalWeight - 2) {
      for (int node = 0; node < stamp.length; node++) {
        stamp[node] = Math.min(stamp[node], 1);
      }
      clock = 2;
    }
  }
}
