package org.closestvector.imrt;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Small random maps, and all their segments by the definitions, without the product's rules. */
final class Grids {
  private Grids() {}

  static FluenceMap random(Random random, int mostBixels, int highest) {
    int rows = 1 + random.nextInt(3);
    int columns = 1 + random.nextInt(Math.min(5, mostBixels / rows));
    return FluenceMap.of(
        rows,
        columns,
        random.ints((long) rows * columns, 0, highest + 1).asDoubleStream().toArray());
  }

  static Sequencer.Builder weighted(Random random) {
    Sequencer.Builder builder = Sequencer.builder();
    if (random.nextBoolean()) {
      builder.maxDeviation(random.nextInt(4));
    }
    if (random.nextBoolean()) {
      builder
          .mu(BigDecimal.valueOf(5L * random.nextInt(5), 1))
          .nu(BigDecimal.valueOf(random.nextInt(60), 1));
    }
    if (random.nextInt(3) == 0) {
      builder.maxBeamOn(random.nextInt(6));
    }
    return builder;
  }

  static List<Segment> allowed(LevelMap target, Map<String, String> constraints) {
    List<int[]> openings = new ArrayList<>();
    for (int right = 0; right <= target.columns(); right++) {
      for (int left = 0; left <= right; left++) {
        openings.add(new int[] {left, right});
      }
    }
    return Lists.cartesianProduct(Collections.nCopies(target.rows(), openings)).stream()
        .map(
            rows ->
                Segment.of(
                    target.columns(),
                    rows.stream().mapToInt(o -> o[0]).toArray(),
                    rows.stream().mapToInt(o -> o[1]).toArray()))
        .filter(segment -> obeys(segment, target, constraints))
        .toList();
  }

  static boolean obeys(Segment segment, LevelMap target, Map<String, String> constraints) {
    return constraints.entrySet().stream()
        .allMatch(
            each ->
                obeys(
                    segment,
                    target,
                    each.getKey(),
                    each.getValue().isEmpty() ? 0 : Integer.parseInt(each.getValue())));
  }

  private static boolean obeys(Segment s, LevelMap target, String name, int k) {
    int[] open = IntStream.range(0, s.rows()).filter(s::isOpen).toArray();
    return switch (name) {
      case "min-separation" -> Arrays.stream(open).allMatch(i -> s.right(i) - s.left(i) >= k);
      default -> throw new AssertionError(name + target.rows());
    };
  }
}
