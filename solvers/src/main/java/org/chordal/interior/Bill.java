package org.chordal.interior;

import java.util.LinkedHashMap;
import java.util.Map;
import org.chordal.interior.internal.cone.PsdMethod;
import org.chordal.interior.internal.cone.PsdWork;

/** The amounts of each {@link Expense} in one solve. */
final class Bill {
  private static final Expense[] EXPENSES = Expense.values();

  private final double[] amounts = new double[EXPENSES.length];

  Bill add(Expense expense, double amount) {
    amounts[expense.ordinal()] += amount;
    return this;
  }

  Bill addDenseCone(double order) {
    add(Expense.CONES, 1);
    return order > PsdMethod.LARGEST_SMALL_ORDER
        ? add(Expense.DENSE_CONE_WORK, PsdWork.ofDense(order))
        : add(Expense.SMALL_CONE_SQUARES, order * order)
            .add(Expense.SMALL_CONE_CUBES, order * order * order);
  }

  /** A front of the Newton system, of whose unknowns some are passed on. */
  Bill addFront(double order, double passed) {
    return add(Expense.FRONT_ENTRIES, order * order)
        .add(Expense.SPARSE_SCHUR_FLOPS, (Math.pow(order, 3) - Math.pow(passed, 3)) / 3)
        .add(Expense.SPARSE_SCHUR_ENTRIES, (order - passed) * (order + passed) / 2);
  }

  /** A cone's element of the Newton system, on unknowns that have one term each. */
  Bill addSingleTerms(double count) {
    return add(Expense.SCHUR_WORK, PsdWork.ofPairs(count, count / 2));
  }

  double seconds() {
    double seconds = 0;
    for (Expense expense : EXPENSES) {
      seconds += expense.seconds * amounts[expense.ordinal()];
    }
    return seconds;
  }

  Map<String, Double> byName() {
    Map<String, Double> named = new LinkedHashMap<>();
    for (Expense expense : EXPENSES) {
      named.put(expense.name(), amounts[expense.ordinal()]);
    }
    return named;
  }
}
