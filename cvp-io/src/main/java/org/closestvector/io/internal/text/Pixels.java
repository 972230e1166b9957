package org.closestvector.io.internal.text;

import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.closestvector.api.InputException;
import org.closestvector.api.internal.Numbers;
import org.closestvector.imrt.FluenceMap;
import org.closestvector.io.Beam;
import org.closestvector.io.Geometry;
import org.closestvector.io.internal.Cells;

/**
 * An image of fluence whose first row has the largest Y. The origin is the top-left pixel's centre.
 */
public record Pixels(FluenceMap map, double width, double height, double originX, double originY) {
  /** Overlaps below this, in mm, are rounding error. */
  private static final double SLIVER = 1e-6;

  public Pixels {
    if (!(width >= 0.01 && height >= 0.01)) {
      throw new InputException("spacingx and spacingy must be at least 0.01 mm");
    }
  }

  /** Centres a matrix, whose first row has the lowest Y, and averages its rows onto leaf pairs. */
  public static Beam centredOnto(
      double[] boundaries, FluenceMap matrix, double width, double height) {
    int rows = matrix.rows();
    int columns = matrix.columns();
    return new Pixels(
            flipped(matrix),
            width,
            height,
            (0.5 - Math.floorDiv(columns, 2)) * width,
            (rows - 1) * height / 2)
        .onto(boundaries, OptionalDouble.empty(), row -> rows - row);
  }

  static FluenceMap flipped(FluenceMap matrix) {
    return ordered(matrix, false, false, true);
  }

  /** The map with a row for each Y, and with both coordinates rising. */
  static FluenceMap ordered(FluenceMap map, boolean transposed, boolean mirrorX, boolean mirrorY) {
    int rows = transposed ? map.columns() : map.rows();
    int columns = transposed ? map.rows() : map.columns();
    double[] values = new double[rows * columns];
    for (int k = 0; k < values.length; k++) {
      int y = mirrorY ? rows - 1 - k / columns : k / columns;
      int x = mirrorX ? columns - 1 - k % columns : k % columns;
      values[k] = map.value(transposed ? x : y, transposed ? y : x);
    }
    return FluenceMap.of(rows, columns, values);
  }

  /** Averages by area onto leaf pairs, and onto columns at multiples of a width if one is given. */
  Beam onto(double[] boundaries, OptionalDouble bixelWidth) {
    return onto(boundaries, bixelWidth, row -> row + 1);
  }

  private Beam onto(double[] boundaries, OptionalDouble bixelWidth, IntUnaryOperator rowNumber) {
    double top = originY + height / 2;
    double bottom = top - map.rows() * height;
    int pairs = boundaries.length - 1;
    int first =
        (int)
            IntStream.range(0, pairs)
                .filter(pair -> boundaries[pair + 1] <= bottom + SLIVER)
                .count();
    int end =
        (int) IntStream.range(0, pairs).filter(pair -> boundaries[pair] < top - SLIVER).count();
    requireCovered(top, boundaries[0], boundaries[pairs], rowNumber);
    double left = originX - width / 2;
    double step = bixelWidth.orElse(width);
    double start = bixelWidth.isPresent() ? Math.floor((left + SLIVER) / step) * step : left;
    int columns = (int) Math.ceil((left + map.columns() * width - start - SLIVER) / step);
    double[] values = new double[Cells.count(end - first, columns)];
    for (int pair = first; pair < end; pair++) {
      double[] strip = strip(top - boundaries[pair + 1], top - boundaries[pair]);
      for (int column = 0; column < columns; column++) {
        values[(pair - first) * columns + column] =
            mean(start - left + column * step, step, width, strip.length, pixel -> strip[pixel]);
      }
    }
    return Beam.of(FluenceMap.of(end - first, columns, values))
        .withGeometry(Geometry.of(boundaries, first, start, step));
  }

  private void requireCovered(
      double top, double lowest, double highest, IntUnaryOperator rowNumber) {
    for (int row = 0; row < map.rows(); row++) {
      int at = row;
      double upper = top - row * height;
      if ((upper > highest + SLIVER || upper - height < lowest - SLIVER)
          && IntStream.range(0, map.columns()).anyMatch(column -> map.value(at, column) > 0)) {
        throw new InputException(
            "it does not fit the machine: row "
                + rowNumber.applyAsInt(row)
                + " has fluence outside the leaves, which run from Y = "
                + Numbers.plain(lowest)
                + " to "
                + Numbers.plain(highest)
                + " mm");
      }
    }
  }

  /** The mean of each pixel column between two distances from the top. */
  private double[] strip(double from, double to) {
    return IntStream.range(0, map.columns())
        .mapToDouble(
            column -> mean(from, to - from, height, map.rows(), row -> map.value(row, column)))
        .toArray();
  }

  /** The mean over a stretch of a row of pixels that starts at 0; beyond them it is zero. */
  private static double mean(
      double from, double length, double spacing, int count, IntToDoubleFunction pixel) {
    double mean = 0;
    for (int k = (int) Math.max(0, Math.floor(from / spacing));
        k < count && k * spacing < from + length;
        k++) {
      double overlap = Math.min(from + length, (k + 1) * spacing) - Math.max(from, k * spacing);
      mean +=
          overlap > length - SLIVER
              ? pixel.applyAsDouble(k)
              : overlap > SLIVER ? overlap / length * pixel.applyAsDouble(k) : 0;
    }
    return mean;
  }
}
