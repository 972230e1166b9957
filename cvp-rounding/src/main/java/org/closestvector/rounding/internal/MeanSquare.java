package org.closestvector.rounding.internal;

/**
 * Steers by the squared error that random rounding would leave on average. It starts at {@code d q
 * / 4} or less and is concave along every step. By Cauchy-Schwarz the total error ends at {@code d
 * sqrt(q) / 2} or less, which is the derandomisation that the paper leaves open.
 */
public final class MeanSquare implements Steering {
  private final Fractions fractions;
  private final double[] error;
  private final boolean[] inRising;

  public MeanSquare(Fractions fractions) {
    this.fractions = fractions;
    error = new double[fractions.dimension];
    inRising = new boolean[fractions.dimension];
  }

  @Override
  public double choose(int rising, int falling, double forward, double backward) {
    int[] up = fractions.ones[rising];
    int[] down = fractions.ones[falling];
    // Along the step the mean changes by slope * amount - bend * amount^2.
    double slope =
        up.length * (1 - 2 * fractions.x[rising]) - down.length * (1 - 2 * fractions.x[falling]);
    double bend = 0;
    for (int row : up) {
      slope += 2 * error[row];
      inRising[row] = true;
    }
    for (int row : down) {
      slope -= 2 * error[row];
      bend += inRising[row] ? 2 : 0;
    }
    double amount = slope <= bend * (forward + backward) ? forward : backward;
    for (int row : up) {
      error[row] += amount;
      inRising[row] = false;
    }
    for (int row : down) {
      error[row] -= amount;
    }
    return amount;
  }
}
