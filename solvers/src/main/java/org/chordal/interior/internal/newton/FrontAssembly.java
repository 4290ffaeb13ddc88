package org.chordal.interior.internal.newton;

import java.util.Arrays;
import org.chordal.interior.internal.dense.Front;
import org.chordal.internal.collect.Capacity;
import org.chordal.internal.collect.Groups;
import org.chordal.internal.collect.IntArrays;
import org.chordal.internal.concurrent.Interruption;

/** Adds each element and each sparse entry to the first front that holds all its unknowns. */
final class FrontAssembly {
  private final NewtonPattern pattern;
  private final Groups elementsOf;
  private final int[][] elementIndices;
  private final int[][] indicesInParent;

  // The sparse entries by their fronts: their rows, their places in those and in the front.
  private final int[] firstEntry;
  private final NewtonPattern.SparseRow[] rows;
  private final int[] positions;
  private final int[] targets;

  FrontAssembly(NewtonPattern pattern, AssemblyTree tree) {
    this.pattern = pattern;
    elementsOf =
        Groups.byKey(
            pattern.elements.stream().mapToInt(e -> firstFront(tree, e.unknowns())).toArray(),
            tree.count);
    elementIndices = new int[pattern.elements.size()][];
    indicesInParent = new int[tree.count][];
    int count =
        Capacity.checked(
            pattern.sparseRows.stream().mapToLong(row -> row.columns().length).sum(), "the rows");
    rows = new NewtonPattern.SparseRow[count];
    positions = new int[count];
    targets = new int[count];
    firstEntry = groupEntries(tree);
    int[] indexOf = new int[pattern.unknownCount()];
    for (int k = 0; k < tree.count; k++) {
      Interruption.check(k);
      locate(tree, k, indexOf);
    }
  }

  private static int firstFront(AssemblyTree tree, int[] unknowns) {
    int first = unknowns.length == 0 ? -1 : tree.count;
    for (int unknown : unknowns) {
      first = Math.min(first, tree.frontOf[unknown]);
    }
    return first;
  }

  /** A counting sort, which returns where each front's entries begin. */
  private int[] groupEntries(AssemblyTree tree) {
    int[] first = new int[tree.count + 1];
    for (NewtonPattern.SparseRow row : pattern.sparseRows) {
      for (int column : row.columns()) {
        first[Math.min(tree.frontOf[row.row()], tree.frontOf[column]) + 1]++;
      }
    }
    IntArrays.accumulate(first);
    int[] next = first.clone();
    for (NewtonPattern.SparseRow row : pattern.sparseRows) {
      for (int i = 0; i < row.columns().length; i++) {
        int entry = next[Math.min(tree.frontOf[row.row()], tree.frontOf[row.columns()[i]])]++;
        rows[entry] = row;
        positions[entry] = i;
      }
    }
    return first;
  }

  private void locate(AssemblyTree tree, int k, int[] indexOf) {
    int order = tree.unknowns[k].length;
    for (int i = 0; i < order; i++) {
      indexOf[tree.unknowns[k][i]] = i;
    }
    for (int e : elementsOf.get(k)) {
      elementIndices[e] = IntArrays.pick(indexOf, pattern.elements.get(e).unknowns());
    }
    for (int t = firstEntry[k]; t < firstEntry[k + 1]; t++) {
      targets[t] =
          Front.indexOf(order, indexOf[rows[t].row()], indexOf[rows[t].columns()[positions[t]]]);
    }
    for (int child : tree.children.get(k)) {
      int[] all = tree.unknowns[child];
      indicesInParent[child] =
          IntArrays.pick(indexOf, Arrays.copyOfRange(all, tree.pivotCounts[child], all.length));
    }
  }

  /** Where the unknowns of a front's separator are in its parent, in ascending order. */
  int[] indicesInParent(int front) {
    return indicesInParent[front];
  }

  void addTo(Front front, int k) {
    for (int p = elementsOf.start[k]; p < elementsOf.start[k + 1]; p++) {
      Interruption.check(p);
      pattern.elements.get(elementsOf.items[p]).addTo(front, elementIndices[elementsOf.items[p]]);
    }
    front.flush();
    for (int t = firstEntry[k]; t < firstEntry[k + 1]; t++) {
      front.entries[targets[t]] += rows[t].values()[positions[t]];
    }
  }
}
