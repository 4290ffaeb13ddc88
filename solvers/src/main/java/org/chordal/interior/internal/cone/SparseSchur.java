package org.chordal.interior.internal.cone;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import org.chordal.barrier.internal.Factor;
import org.chordal.barrier.internal.Fronts;
import org.chordal.barrier.internal.HessianProduct;
import org.chordal.barrier.internal.InverseBlock;
import org.chordal.barrier.internal.Panels;
import org.chordal.dense.Kernels;
import org.chordal.interior.internal.dense.Front;
import org.chordal.interior.internal.newton.Element;
import org.chordal.internal.concurrent.Lazy;
import org.chordal.internal.matrix.Matrices;
import org.chordal.model.Block;

/**
 * A sparse cone's part of the Schur complement. A matrix with many nonzeros is multiplied by H on
 * the clique tree. Those with few meet each other through the blocks of inverse(S) and of Y on
 * their rows, as in DSDP (Benson, Ye and Zhang, 2000), which is all of a dense cone that they need.
 */
final class SparseSchur implements Element {
  private final Coefficients matrices;
  private final boolean isComplex;
  private final int heavyCount;
  private final Panels panels;
  private final Fronts fronts;
  private final Kernels kernels;
  private final Factor slack;
  private final Factor multiplier;
  private final int[] lightRows;
  private final Supplier<Light> light = new Lazy<>(this::prepareLight);

  /** Where each term and its mirror image lie in the panels. */
  private final int[] places;

  private final int[] mirrors;

  private record Light(InverseBlock block, double[] left, double[] right, PsdSchur schur) {}

  SparseSchur(Block data, Kernels kernels, Fronts fronts, Factor slack, Factor multiplier) {
    matrices = Coefficients.of(data);
    isComplex = data.cone().isHermitian();
    this.fronts = fronts;
    this.slack = slack;
    this.multiplier = multiplier;
    panels = fronts.panels;
    this.kernels = kernels;
    int count = matrices.count();
    int[] ascending = new int[count];
    Arrays.setAll(ascending, j -> matrices.termCount(count - 1 - j));
    heavyCount =
        count
            - PsdWork.planSchur(panels.tree, 0, ascending, j -> matrices.isRankOne(count - 1 - j))
                .light();
    int[] rows = matrices.rows();
    int[] columns = matrices.columns();
    BitSet touched = new BitSet();
    for (int t = matrices.start()[heavyCount]; t < rows.length; t++) {
      touched.set(rows[t]);
      touched.set(columns[t]);
    }
    lightRows = touched.stream().toArray();
    places = new int[heavyCount > 0 ? rows.length : 0];
    mirrors = new int[places.length];
    Arrays.setAll(places, t -> panels.index(rows[t], columns[t]));
    Arrays.setAll(mirrors, t -> panels.index(columns[t], rows[t]));
  }

  /** Not before the first factorisation, since the heap must be known to have room. */
  private Light prepareLight() {
    InverseBlock block = new InverseBlock(fronts, lightRows);
    int order = lightRows.length;
    double[] left = Matrices.create(order, order).data();
    double[] right = new double[left.length];
    Coefficients lightOnes = matrices.from(heavyCount, block::rowOf);
    return new Light(
        block, left, right, new PsdSchur(lightOnes, isComplex, order, left, right, kernels));
  }

  @Override
  public int[] unknowns() {
    return matrices.variables();
  }

  @Override
  public double rowCount() {
    return Math.min(matrices.values().length, panels.size);
  }

  @Override
  public double storage() {
    return 2.0 * lightRows.length * lightRows.length;
  }

  @Override
  public void addTo(Front front, int[] at) {
    addHeavy(front, at);
    Light parts = light.get();
    parts.block.compute(slack, parts.left);
    parts.block.compute(multiplier, parts.right);
    parts.schur.addTo(front, Arrays.copyOfRange(at, heavyCount, at.length));
  }

  private void addHeavy(Front front, int[] at) {
    HessianProduct scaling = new HessianProduct(fronts, slack, multiplier);
    double[] product = new double[heavyCount > 0 ? panels.size : 0];
    int[] start = matrices.start();
    for (int j = 0; j < heavyCount; j++) {
      Arrays.fill(product, 0);
      for (int t = start[j]; t < start[j + 1]; t++) {
        double value = matrices.values()[t];
        product[places[t]] = matrices.rows()[t] == matrices.columns()[t] ? 2 * value : value;
        product[mirrors[t]] = product[places[t]];
      }
      scaling.apply(product);
      for (int i = j; i < at.length; i++) {
        front.add(at[i], at[j], innerProduct(i, product));
      }
    }
  }

  private double innerProduct(int matrix, double[] product) {
    double[] values = matrices.values();
    double sum = 0;
    for (int t = matrices.start()[matrix]; t < matrices.start()[matrix + 1]; t++) {
      sum += values[t] * product[places[t]];
    }
    return 2 * sum;
  }
}
