package org.closestvector.io.internal.generate;

import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.closestvector.api.Generator;
import org.closestvector.api.GeneratorSet;
import org.closestvector.api.Problem;
import org.closestvector.api.internal.Limits;

/** Problems with random listed generators and a uniformly random target. */
public final class RandomProblem {
  private RandomProblem() {}

  /** Each entry of each generator is 1 with the given probability. */
  public static Problem scattered(
      int dimension, int count, double density, long highest, long seed) {
    return of(
        dimension,
        count,
        highest,
        seed,
        random ->
            Generator.ofOnes(
                dimension,
                IntStream.range(0, dimension)
                    .filter(i -> random.nextDouble() < density)
                    .toArray()));
  }

  /** Each generator is an interval whose mean length is about that share of the dimension. */
  public static Problem intervals(
      int dimension, int count, double density, long highest, long seed) {
    int longest = (int) Math.max(1, Math.min(dimension, Math.round(2 * density * dimension)));
    return of(
        dimension,
        count,
        highest,
        seed,
        random -> {
          int length = 1 + random.nextInt(longest);
          int start = random.nextInt(dimension - length + 1);
          return Generator.ofRanges(dimension, start, start + length);
        });
  }

  private static Problem of(
      int dimension, int count, long highest, long seed, Function<Random, Generator> draw) {
    Limits.inRange("the dimension", dimension, 1, Limits.DIMENSION);
    Limits.inRange("the number of generators", count, 0, Limits.GENERATORS);
    Limits.inRange("the largest entry", highest, 0, Limits.ENTRY);
    Random random = new Random(seed);
    long[] target =
        LongStream.generate(() -> Math.floorMod(random.nextLong(), highest + 1))
            .limit(dimension)
            .toArray();
    return Problem.builder(
            target,
            GeneratorSet.of(
                dimension, Stream.generate(() -> draw.apply(random)).limit(count).toList()))
        .build();
  }
}
