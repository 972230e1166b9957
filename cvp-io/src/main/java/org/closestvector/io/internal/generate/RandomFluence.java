package org.closestvector.io.internal.generate;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.closestvector.imrt.FluenceMap;
import org.closestvector.io.internal.Cells;

/**
 * Maps that look like an optimiser's: a rounded field with a soft edge, smooth hills, a valley that
 * spares an organ, and a little noise. The same arguments give the same map on every machine.
 */
public final class RandomFluence {
  private static final int HILLS = 7;
  private static final double PEAK = 100;

  /** A bell in coordinates that run from -1 to 1. */
  private record Bell(double x, double y, double width, double height, double size) {
    double at(double atX, double atY) {
      double dx = (atX - x) / width;
      double dy = (atY - y) / height;
      return size * StrictMath.exp(-dx * dx - dy * dy);
    }
  }

  private RandomFluence() {}

  /** A map with values up to 100 in hundredths; the noise is a share of each value. */
  public static FluenceMap of(int rows, int columns, double noise, long seed) {
    double[] values = new double[Cells.count(rows, columns)];
    Random random = new Random(seed);
    DoubleSupplier centred = () -> 2 * random.nextDouble() - 1;
    List<Bell> hills =
        Stream.generate(
                () ->
                    new Bell(
                        0.7 * centred.getAsDouble(),
                        0.7 * centred.getAsDouble(),
                        0.1 + 0.25 * random.nextDouble(),
                        0.15 + 0.3 * random.nextDouble(),
                        0.3 + 0.6 * random.nextDouble()))
            .limit(HILLS)
            .toList();
    Bell organ =
        new Bell(0.3 * centred.getAsDouble(), 0.5 * centred.getAsDouble(), 0.18, 0.5, 0.85);
    double twist = Math.PI * centred.getAsDouble();
    for (int k = 0; k < values.length; k++) {
      int row = k / columns;
      double x = (2.0 * (k % columns) + 1) / columns - 1;
      double y = (2.0 * row + 1) / rows - 1;
      double edge = 0.95 + 0.08 * StrictMath.sin(3 * StrictMath.atan2(y, x) + twist);
      double value = 0.5;
      for (Bell hill : hills) {
        value += hill.at(x, y);
      }
      value *= Math.max(0, Math.min(1, 6 * (edge - StrictMath.hypot(x, y)))) * (1 - organ.at(x, y));
      values[k] = Math.max(0, value * (1 + noise * centred.getAsDouble()));
    }
    double scale = 100 * PEAK / Math.max(Doubles.max(values), 1e-9);
    return FluenceMap.of(
        rows,
        columns,
        Arrays.stream(values).map(value -> Math.rint(value * scale) / 100).toArray());
  }
}
