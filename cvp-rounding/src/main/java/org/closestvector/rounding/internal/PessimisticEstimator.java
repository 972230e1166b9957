package org.closestvector.rounding.internal;

import java.util.Arrays;

/**
 * Steers by an upper bound on the probability that random rounding would err by more than D in some
 * row. It starts at 1 or less by Hoeffding's lemma, is concave along every step and so never has to
 * rise; at the end that forces every error below D.
 */
public final class PessimisticEstimator implements Steering {
  private final Fractions fractions;

  /** For errors upward and downward: {@code exp(t) - 1} and {@code exp(-t) - 1}. */
  private final double[] growth;

  /** For each direction, each row's share of the bound. */
  private final double[][] share;

  private final boolean[] inRising;

  public PessimisticEstimator(Fractions fractions) {
    this.fractions = fractions;
    double limit = limit(fractions.dimension, fractions.fractional);
    double t = 4 * limit / Math.max(1, fractions.fractional);
    growth = new double[] {StrictMath.expm1(t), StrictMath.expm1(-t)};
    share = new double[2][fractions.dimension];
    inRising = new boolean[fractions.dimension];
    for (int side = 0; side < 2; side++) {
      double[] logs = share[side];
      for (int j = 0; j < fractions.ones.length; j++) {
        double log =
            StrictMath.log1p(fractions.x[j] * growth[side]) - (side == 0 ? t : -t) * fractions.x[j];
        for (int row : fractions.ones[j]) {
          logs[row] += log;
        }
      }
      Arrays.setAll(logs, row -> StrictMath.exp(logs[row] - t * limit));
    }
  }

  /** The guarantee D for q fractional values in d rows. */
  static double limit(int d, int q) {
    return StrictMath.sqrt(q * StrictMath.log(2.0 * Math.max(1, d)) / 2);
  }

  @Override
  public double choose(int rising, int falling, double forward, double backward) {
    int[] up = fractions.ones[rising];
    int[] down = fractions.ones[falling];
    for (int row : up) {
      inRising[row] = true;
    }
    // Along the step the bound changes by slope * amount - bend * amount^2.
    double slope = 0;
    double bend = 0;
    for (int side = 0; side < 2; side++) {
      double upRate = rate(side, rising);
      double downRate = rate(side, falling);
      for (int row : up) {
        slope += upRate * share[side][row];
      }
      for (int row : down) {
        slope -= downRate * share[side][row];
        bend += inRising[row] ? upRate * downRate * share[side][row] : 0;
      }
    }
    double amount = slope <= bend * (forward + backward) ? forward : backward;
    for (int side = 0; side < 2; side++) {
      scale(share[side], up, 1 + amount * rate(side, rising));
      scale(share[side], down, 1 - amount * rate(side, falling));
    }
    for (int row : up) {
      inRising[row] = false;
    }
    return amount;
  }

  private double rate(int side, int j) {
    return growth[side] / (1 + fractions.x[j] * growth[side]);
  }

  private static void scale(double[] shares, int[] rows, double factor) {
    for (int row : rows) {
      shares[row] *= factor;
    }
  }
}
