package org.closestvector.rounding.internal;

import java.util.random.RandomGenerator;

/** Chooses between the two ends of a rounding step. */
public interface Steering {
  /**
   * A step adds to one coordinate what it takes from the other.
   *
   * @param forward the amount at one end of the step, 0 or more
   * @param backward the amount at the other end, 0 or less
   * @return the amount chosen
   */
  double choose(int rising, int falling, double forward, double backward);

  /** Takes each end with the probability that makes the mean amount 0. */
  static Steering byChance(RandomGenerator random) {
    return (rising, falling, forward, backward) ->
        random.nextDouble() * (forward - backward) < -backward ? forward : backward;
  }
}
