package org.closestvector.highs.internal;

import com.google.common.math.IntMath;
import com.google.common.primitives.ImmutableDoubleArray;
import com.sun.jna.Pointer;
import java.util.Arrays;
import org.closestvector.api.Generator;
import org.closestvector.api.internal.IntList;

/** Columns to add to a model, in compressed form. */
final class Columns {
  private final ImmutableDoubleArray.Builder costs = ImmutableDoubleArray.builder();
  private final ImmutableDoubleArray.Builder lowers = ImmutableDoubleArray.builder();
  private final ImmutableDoubleArray.Builder uppers = ImmutableDoubleArray.builder();
  private final IntList starts = new IntList();
  private int[] rows = new int[64];
  private double[] values = new double[64];
  private int nonZeros;

  /** Starts a column; entries go to the last one started. */
  Columns add(double cost, double lower, double upper) {
    costs.add(cost);
    lowers.add(lower);
    uppers.add(upper);
    starts.add(nonZeros);
    return this;
  }

  Columns entry(int row, double value) {
    reserve(1);
    rows[nonZeros] = row;
    values[nonZeros++] = value;
    return this;
  }

  Columns ones(Generator generator) {
    reserve(generator.size());
    for (int run = 0; run < generator.runCount(); run++) {
      for (int row = generator.runStart(run); row < generator.runEnd(run); row++) {
        rows[nonZeros] = row;
        values[nonZeros++] = 1;
      }
    }
    return this;
  }

  private void reserve(int more) {
    if (nonZeros + more > rows.length) {
      rows = Arrays.copyOf(rows, IntMath.saturatedAdd(nonZeros + more, nonZeros / 2));
      values = Arrays.copyOf(values, rows.length);
    }
  }

  int count() {
    return starts.size();
  }

  int addTo(Pointer highs) {
    return HighsC.Highs_addCols(
        highs,
        count(),
        costs.build().toArray(),
        lowers.build().toArray(),
        uppers.build().toArray(),
        nonZeros,
        starts.toArray(),
        rows,
        values);
  }
}
