package org.closestvector.io.internal.report;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.closestvector.imrt.Segment;
import org.closestvector.io.Beam;
import org.closestvector.io.internal.Numbers;

/**
 * Draws a beam's bixels as SVG paths, one unit to a column: to scale with Y up, if it has a place.
 */
final class FieldDrawing {
  /** Lines between the leaves would merge beyond this many rows. */
  private static final int MOST_ROWS_WITH_EDGES = 64;

  private final int rows;
  private final int columns;

  /** The drawn height of each row's two edges. */
  private final String[] edge;

  private final String box;

  FieldDrawing(Beam beam) {
    rows = beam.map().rows();
    columns = beam.map().columns();
    IntToDoubleFunction down =
        beam.geometry()
            .<IntToDoubleFunction>map(
                place -> row -> (place.y(rows) - place.y(row)) / place.bixelWidth())
            .orElse(row -> row);
    double height = Math.max(down.applyAsDouble(0), down.applyAsDouble(rows));
    // Extreme shapes are stretched, so that they stay visible and fit the page.
    double stretch = Math.max(columns / 8.0, Math.min(2.0 * columns, height)) / height;
    edge =
        IntStream.rangeClosed(0, rows)
            .mapToObj(row -> Numbers.rounded(stretch * down.applyAsDouble(row), 5))
            .toArray(String[]::new);
    box = "0 0 " + columns + " " + Numbers.rounded(stretch * height, 5);
  }

  Map<String, Object> heatMap(
      String name,
      IntToDoubleFunction value,
      double low,
      double high,
      Palette palette,
      String unit) {
    IntUnaryOperator step =
        bixel ->
            (int)
                Math.round(
                    (Palette.STEPS - 1)
                        * Math.max(
                            0, Math.min(1, (value.applyAsDouble(bixel) - low) / (high - low))));
    SortedMap<Integer, StringBuilder> paths = new TreeMap<>();
    for (int row = 0; row < rows; row++) {
      for (int from = 0, to = 1; from < columns; to++) {
        int shade = step.applyAsInt(row * columns + from);
        if (to == columns || step.applyAsInt(row * columns + to) != shade) {
          paths
              .computeIfAbsent(shade, unused -> new StringBuilder())
              .append(rectangle(row, from, to));
          from = to;
        }
      }
    }
    return Map.of(
        "name",
        name,
        "box",
        box,
        "steps",
        Palette.STEPS,
        "low",
        Numbers.rounded(low, 3),
        "middle",
        Numbers.rounded(low / 2 + high / 2, 3),
        "high",
        Numbers.rounded(high, 3) + unit,
        "layers",
        paths.entrySet().stream()
            .map(each -> Map.of("colour", palette.colour(each.getKey()), "path", each.getValue()))
            .toList(),
        "ramp",
        IntStream.range(0, Palette.STEPS)
            .mapToObj(
                shade ->
                    Map.of("colour", palette.colour(shade), "path", "M" + shade + " 0h1v1h-1z"))
            .toList());
  }

  Map<String, Object> segment(int number, Segment segment, String weight) {
    return Map.of(
        "number",
        number,
        "weight",
        weight,
        "box",
        box,
        "opening",
        path(segment::isOpen, row -> rectangle(row, segment.left(row), segment.right(row))),
        "closed",
        path(
            row -> !segment.isOpen(row),
            row -> "M" + segment.left(row) + " " + edge[row] + "V" + edge[row + 1]),
        "edges",
        path(
            row -> row > 0 && rows <= MOST_ROWS_WITH_EDGES,
            row -> "M0 " + edge[row] + "H" + columns));
  }

  private String path(IntPredicate drawn, IntFunction<String> part) {
    return IntStream.range(0, rows).filter(drawn).mapToObj(part).collect(Collectors.joining());
  }

  private String rectangle(int row, int from, int to) {
    return "M" + from + " " + edge[row] + "H" + to + "V" + edge[row + 1] + "H" + from + "z";
  }
}
