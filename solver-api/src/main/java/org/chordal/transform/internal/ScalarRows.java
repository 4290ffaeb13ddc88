package org.chordal.transform.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chordal.internal.collect.IntList;
import org.chordal.model.Block;
import org.chordal.model.Cone;

/** Adds coefficients to a list of constraints by scalar row. */
public final class ScalarRows {
  private final List<Block> constraints;
  private final IntList constraintOf = new IntList();
  private final int[] firstRow;
  private final Map<Integer, Block.Builder> edited = new HashMap<>();

  public ScalarRows(List<Block> constraints) {
    this.constraints = constraints;
    firstRow = new int[constraints.size()];
    for (int i = 0; i < constraints.size(); i++) {
      Cone cone = constraints.get(i).cone();
      firstRow[i] = constraintOf.size();
      for (int row = 0; row < cone.size() && !cone.isPsd(); row++) {
        constraintOf.add(i);
      }
    }
  }

  public void add(int scalarRow, int variable, double value) {
    int i = constraintOf.get(scalarRow);
    edited
        .computeIfAbsent(i, unused -> constraints.get(i).toBuilder())
        .add(variable, scalarRow - firstRow[i], value);
  }

  /** Replaces the edited constraints in the list. */
  public void flush() {
    edited.forEach((i, builder) -> constraints.set(i, builder.build()));
  }
}
