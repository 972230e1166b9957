package org.closestvector.contract;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.closestvector.api.Generator;
import org.closestvector.api.GeneratorSet;
import org.closestvector.api.Problem;

/** Tiny seeded problems that {@link BruteForce} can solve. */
public final class RandomProblems {
  private RandomProblems() {}

  /** Listed generators, which are intervals or arbitrary, with a random cap and weights. */
  public static Problem listed(Random random, boolean intervals) {
    int dimension = 1 + random.nextInt(5);
    List<Generator> generators = new ArrayList<>();
    for (int left = random.nextInt(7); left > 0; left--) {
      int start = random.nextInt(dimension);
      generators.add(
          intervals
              ? Generator.ofRanges(dimension, start, start + random.nextInt(dimension - start + 1))
              : Generator.ofOnes(
                  dimension,
                  IntStream.range(0, dimension).filter(i -> random.nextBoolean()).toArray()));
    }
    return weighted(
        random, random.longs(dimension, 0, 5).toArray(), GeneratorSet.of(dimension, generators));
  }

  /** A problem with random weights, and often a cap. */
  public static Problem weighted(Random random, long[] target, GeneratorSet generators) {
    Problem.Builder builder = Problem.builder(target, generators);
    if (random.nextBoolean()) {
      builder.maxDeviation(random.nextInt(4));
    }
    if (random.nextBoolean()) {
      builder
          .mu(BigDecimal.valueOf(5L * random.nextInt(5), 1))
          .nu(BigDecimal.valueOf(random.nextInt(40), 1));
    }
    return builder.build();
  }

  /** The problem with a random subset of the budgets. */
  public static Problem withBudgets(Random random, Problem problem) {
    Problem.Builder builder = problem.toBuilder();
    if (random.nextBoolean()) {
      builder.maxBeamOn(random.nextInt(6));
    }
    if (random.nextBoolean()) {
      builder.maxTerms(random.nextInt(4));
    }
    if (random.nextBoolean()) {
      builder.minCoefficient(1 + random.nextInt(3));
    }
    return builder.build();
  }
}
