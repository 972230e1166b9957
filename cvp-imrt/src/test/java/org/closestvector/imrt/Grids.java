package org.closestvector.imrt;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  private static Stream<int[]> pairs(Segment s) {
    return IntStream.range(0, s.rows() * s.rows())
        .mapToObj(k -> new int[] {k / s.rows(), k % s.rows()});
  }

  static Map<String, String> randomConstraints(Random random) {
    Map<String, String> all =
        new TreeMap<>(
            Map.of(
                "min-separation",
                "" + random.nextInt(4),
                "interleaf-collision",
                "",
                "interleaf-distance",
                "" + random.nextInt(3),
                "tongue-and-groove",
                "",
                "min-area",
                "" + random.nextInt(5),
                "connected",
                "",
                "max-field-width",
                "" + (1 + random.nextInt(4))));
    all.keySet().removeIf(name -> random.nextInt(5) >= 2);
    return all;
  }

  private static boolean obeys(Segment s, LevelMap target, String name, int k) {
    int[] open = IntStream.range(0, s.rows()).filter(s::isOpen).toArray();
    return switch (name) {
      case "min-separation" -> Arrays.stream(open).allMatch(i -> s.right(i) - s.left(i) >= k);
      case "interleaf-collision" ->
          pairs(s).allMatch(p -> Math.abs(p[0] - p[1]) != 1 || s.left(p[0]) <= s.right(p[1]));
      case "interleaf-distance" ->
          pairs(s)
              .allMatch(
                  p -> s.left(p[0]) - s.left(p[1]) <= k && s.right(p[0]) - s.right(p[1]) <= k);
      case "tongue-and-groove" ->
          pairs(s)
              .filter(p -> Math.abs(p[0] - p[1]) == 1)
              .allMatch(
                  p ->
                      IntStream.range(s.left(p[0]), s.right(p[0]))
                          .allMatch(
                              j ->
                                  target.level(p[0], j) > target.level(p[1], j)
                                      || s.isOpen(p[1], j)));
      case "max-field-width" -> pairs(s).allMatch(p -> s.right(p[0]) - s.left(p[1]) <= k);
      case "min-area" -> s.ones().length >= k;
      case "connected" ->
          IntStream.range(1, open.length)
              .allMatch(
                  i ->
                      open[i] == open[i - 1] + 1
                          && IntStream.range(0, s.columns())
                              .anyMatch(j -> s.isOpen(open[i], j) && s.isOpen(open[i - 1], j)));
      default -> throw new AssertionError(name);
    };
  }
}
