package org.chordal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chordal.model.internal.RadixSort;
import org.chordal.model.internal.TermList;
import org.chordal.pattern.SparsityPattern;
import org.jspecify.annotations.Nullable;

/**
 * A cone with a family of sparse coefficient matrices, stored by their nonzeros as terms (index,
 * row, column, value). Terms are sorted in that order, each stands for its mirror image too, and
 * row &le; column. A vector is a diagonal matrix here, as in SDPA files. {@link Problem} says what
 * the indices mean.
 */
public final class Block {
  /** The index of a constraint's constant, and of a matrix variable's cost. */
  public static final int CONSTANT = -1;

  private final Cone cone;
  private final int[] indices;
  private final int[] rows;
  private final int[] columns;
  private final double[] values;

  private Block(Cone cone, TermList terms) {
    this.cone = cone;
    // A list that is exactly full moves to new arrays if it grows, so its present ones can be
    // shared.
    terms.trim();
    indices = terms.indices;
    rows = terms.rows;
    columns = cone.isPsd() ? terms.columns : rows;
    values = terms.values;
  }

  /** Starts a block whose coefficients are all zero. */
  public static Builder builder(Cone cone) {
    return builder(cone, 16);
  }

  /** The same, with room for a known number of terms. */
  public static Builder builder(Cone cone, int expectedTerms) {
    return new Builder(cone, expectedTerms);
  }

  /** Starts a block with this one's cone and terms. */
  public Builder toBuilder() {
    Builder builder = builder(cone, termCount());
    for (int t = 0; t < termCount(); t++) {
      builder.add(indices[t], rows[t], columns[t], values[t]);
    }
    return builder;
  }

  /** The cone. */
  public Cone cone() {
    return cone;
  }

  /** The size of the cone. */
  public int size() {
    return cone.size();
  }

  /** The number of terms. */
  public int termCount() {
    return values.length;
  }

  /** The coefficient matrix that a term belongs to, or {@link #CONSTANT}. */
  public int index(int term) {
    return indices[term];
  }

  /** The row of a term. */
  public int row(int term) {
    return rows[term];
  }

  /** The column of a term. */
  public int column(int term) {
    return columns[term];
  }

  /** The value of a term, never zero. */
  public double value(int term) {
    return values[term];
  }

  /** The first term after the given one that has another index, or {@link #termCount()}. */
  public int endOfIndex(int term) {
    int end = term + 1;
    while (end < indices.length && indices[end] == indices[term]) {
      end++;
    }
    return end;
  }

  /**
   * The aggregate pattern of all the coefficient matrices; of a Hermitian cone, the complex ones.
   */
  public SparsityPattern pattern() {
    int shift = cone.isHermitian() ? 1 : 0;
    SparsityPattern.Builder pattern = SparsityPattern.builder(cone.order());
    for (int t = 0; t < termCount(); t++) {
      pattern.add(rows[t] >> shift, columns[t] >> shift);
    }
    return pattern.build();
  }

  /** The terms, sharing this block's arrays. */
  TermList terms() {
    return new TermList(indices, rows, columns, values);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Block that
        && cone.equals(that.cone)
        && Arrays.equals(indices, that.indices)
        && Arrays.equals(rows, that.rows)
        && Arrays.equals(columns, that.columns)
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return 31 * cone.hashCode() + Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return cone + " with " + termCount() + " terms";
  }

  /** Collects terms in any order. Those at one place, or at mirrored places, add up. */
  public static final class Builder {
    private final Cone cone;
    private final TermList terms;

    private Builder(Cone cone, int expectedTerms) {
      terms = new TermList(expectedTerms);
      this.cone = cone;
    }

    /** Adds to an entry of a vector, or to a diagonal entry of a matrix. */
    public Builder add(int index, int row, double value) {
      return add(index, row, row, value);
    }

    /** Adds to an entry of a matrix and to its mirror image. */
    public Builder add(int index, int row, int column, double value) {
      if (Math.min(row, column) < 0
          || Math.max(row, column) >= cone.size()
          || (row != column && !cone.isPsd())) {
        throw new IllegalArgumentException(
            "entry (" + row + ", " + column + ") is outside the cone, " + cone);
      }
      if (index < CONSTANT || !Double.isFinite(value)) {
        throw new IllegalArgumentException(
            "entry ("
                + row
                + ", "
                + column
                + ") has the index "
                + index
                + " and the value "
                + value);
      }
      if (value != 0) {
        terms.add(index, row, column, value);
      }
      return this;
    }

    /**
     * Adds to an entry of a Hermitian matrix, and its conjugate to the mirror image. A real cone
     * takes real entries only.
     */
    public Builder addComplex(int index, int row, int column, double real, double imaginary) {
      if (imaginary != 0 && (row == column || !cone.isHermitian())) {
        throw new IllegalArgumentException(
            "entry (" + row + ", " + column + ") must be real in the cone, " + cone);
      }
      if (!cone.isHermitian()) {
        return add(index, row, column, real);
      }
      return add(index, 2 * row, 2 * column, real)
          .add(index, 2 * row, 2 * column + 1, -imaginary)
          .add(index, 2 * row + 1, 2 * column, imaginary)
          .add(index, 2 * row + 1, 2 * column + 1, real);
    }

    /** Builds the block, in linear time. */
    public Block build() {
      TermList summed = summed();
      if (cone.isHermitian()) {
        requireEmbedded(summed);
      }
      return new Block(cone, summed);
    }

    /** Each term in an even row must have its copy in the next row, and there must be no others. */
    private static void requireEmbedded(TermList all) {
      int[] pairs =
          RadixSort.order(
              all.size,
              all.indices,
              Arrays.stream(all.rows).map(row -> row / 2).toArray(),
              Arrays.stream(all.columns).map(column -> column / 2).toArray(),
              IntStream.range(0, all.size).map(t -> (all.rows[t] ^ all.columns[t]) & 1).toArray());
      for (int k = 0; k < pairs.length; k += 2) {
        int t = pairs[k];
        int copy = pairs[Math.min(k + 1, pairs.length - 1)];
        if (all.indices[copy] != all.indices[t]
            || all.rows[copy] != (all.rows[t] ^ 1)
            || all.columns[copy] != (all.columns[t] ^ 1)
            || all.values[copy] != (all.columns[t] % 2 == 0 ? all.values[t] : -all.values[t])) {
          throw new IllegalArgumentException(
              "entry ("
                  + all.rows[t]
                  + ", "
                  + all.columns[t]
                  + ") is not part of an embedded Hermitian matrix");
        }
      }
    }

    private TermList summed() {
      if (terms.isAscending()) {
        return terms;
      }
      Builder summed = builder(cone, terms.size);
      int[] order = terms.sorted();
      double sum = 0;
      for (int k = 0; k < order.length; k++) {
        int term = order[k];
        sum += terms.values[term];
        if (k + 1 == order.length || terms.compare(term, order[k + 1]) != 0) {
          summed.add(terms.indices[term], terms.rows[term], terms.columns[term], sum);
          sum = 0;
        }
      }
      return summed.terms;
    }
  }
}
