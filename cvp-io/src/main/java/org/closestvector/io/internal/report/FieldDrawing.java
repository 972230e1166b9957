package org.closestvector.io.internal.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.closestvector.api.internal.Numbers;
import org.closestvector.delivery.internal.fluence.MapCells;
import org.closestvector.delivery.internal.fluence.Opening;
import org.closestvector.delivery.internal.head.Lengths;
import org.closestvector.delivery.internal.head.Placement;
import org.closestvector.imrt.FluenceMap;
import org.closestvector.imrt.Grid;

/**
 * Draws a beam's bixels as SVG paths, one unit to a column: to scale with Y up, if it has a place.
 */
final class FieldDrawing {
  /** Lines between the leaves would merge beyond this many rows. */
  private static final int MOST_ROWS_WITH_EDGES = 64;

  private final Placement place;
  private final boolean isPlaced;
  private final int rows;
  private final int columns;

  /** The drawn height of each row's two edges. */
  private final String[] edge;

  private final String box;
  private final double stretch;

  FieldDrawing(Grid grid) {
    place = Placement.of(grid);
    isPlaced = grid.isPlaced();
    rows = grid.rows();
    columns = grid.columns();
    double height = Math.max(depth(place.y(0)), depth(place.y(rows)));
    // Extreme shapes are stretched, so that they stay visible and fit the page.
    stretch = Math.max(columns / 8.0, Math.min(2.0 * columns, height)) / height;
    edge =
        IntStream.rangeClosed(0, rows).mapToObj(row -> down(place.y(row))).toArray(String[]::new);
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
        palette.ramp());
  }

  /** A wanted map and the delivered one on one scale, and their difference. */
  List<Map<String, Object>> comparison(
      String name, FluenceMap wanted, FluenceMap delivered, String unit) {
    return comparison(
        name, k -> MapCells.value(wanted, k), k -> MapCells.value(delivered, k), 1, unit);
  }

  /** The same by cell. A scale with nothing on it ends at {@code emptyScale}. */
  List<Map<String, Object>> comparison(
      String name,
      IntToDoubleFunction first,
      IntToDoubleFunction second,
      double emptyScale,
      String unit) {
    IntToDoubleFunction difference = k -> second.applyAsDouble(k) - first.applyAsDouble(k);
    double high =
        largest(k -> Math.max(first.applyAsDouble(k), second.applyAsDouble(k)), emptyScale);
    double spread = largest(k -> Math.abs(difference.applyAsDouble(k)), emptyScale);
    return List.of(
        heatMap(name, first, 0, high, Palette.RISING, unit),
        heatMap("Delivered", second, 0, high, Palette.RISING, unit),
        heatMap(
            "Difference: delivered \u2212 " + name.toLowerCase(Locale.ROOT),
            difference,
            -spread,
            spread,
            Palette.DIVERGING,
            unit));
  }

  private double largest(IntToDoubleFunction value, double ifNone) {
    return IntStream.range(0, rows * columns)
        .mapToDouble(value)
        .filter(each -> each > 0)
        .max()
        .orElse(ifNone);
  }

  /** Draws what a beam lets through, and where its pairs close if they can be seen. */
  Map<String, Object> opening(
      String kind, String mark, Opening opening, boolean marksClosed, String caption) {
    StringBuilder open = new StringBuilder();
    StringBuilder closed = new StringBuilder();
    for (int row = 0; row < opening.leaves().pairs(); row++) {
      double left = opening.leaves().left().get(row);
      double right = opening.leaves().right().get(row);
      double from = opening.rowEdges().get(row);
      double to = opening.rowEdges().get(row + 1);
      if (from < to && left < right) {
        open.append(rectangle(across(left), across(right), down(from), down(to)));
      } else if (from < to && marksClosed) {
        closed.append("M" + across(left) + " " + down(from) + "V" + down(to));
      }
    }
    return shape(kind + " " + mark, mark, caption, open.toString(), closed.toString());
  }

  private String across(double x) {
    return Numbers.rounded(Lengths.tidy((x - place.left()) / place.bixelWidth()), 6);
  }

  private String down(double y) {
    return Numbers.rounded(stretch * depth(y), 5);
  }

  /** In columns. A map with no place has its first row at the top. */
  private double depth(double y) {
    return isPlaced ? (place.y(rows) - y) / place.bixelWidth() : y;
  }

  private Map<String, Object> shape(
      String name, String mark, String caption, String opening, String closed) {
    return Map.of(
        "name",
        name,
        "mark",
        mark,
        "caption",
        caption,
        "box",
        box,
        "opening",
        opening,
        "closed",
        closed,
        "edges",
        path(
            row -> row > 0 && rows <= MOST_ROWS_WITH_EDGES,
            row -> "M0 " + edge[row] + "H" + columns));
  }

  private String path(IntPredicate drawn, IntFunction<String> part) {
    return IntStream.range(0, rows).filter(drawn).mapToObj(part).collect(Collectors.joining());
  }

  private String rectangle(int row, int from, int to) {
    return rectangle(Integer.toString(from), Integer.toString(to), edge[row], edge[row + 1]);
  }

  private static String rectangle(String left, String right, String top, String bottom) {
    return "M" + left + " " + top + "H" + right + "V" + bottom + "H" + left + "z";
  }
}
