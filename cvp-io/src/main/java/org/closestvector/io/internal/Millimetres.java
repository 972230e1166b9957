package org.closestvector.io.internal;

import com.google.common.primitives.Doubles;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.closestvector.api.InputException;
import org.closestvector.imrt.ConstraintProvider;

/** Constraint values in mm or cm, and their conversion to bixels. */
public final class Millimetres {
  private static final Pattern SIZE =
      Pattern.compile(
          "(?i)\\s*([0-9]{1,9}(?:\\.[0-9]{0,9})?|\\.[0-9]{1,9})\\s*(mm|cm)(\\^?2|\u00B2)?\\s*");

  /** Keeps 0.3 / 0.1 from being rounded away from 3. */
  private static final double TOLERANCE = 1e-9;

  private Millimetres() {}

  /** Whether the value is a size that needs a geometry. */
  public static boolean isPhysical(ConstraintProvider constraint, String value) {
    return constraint.valueKind() != ConstraintProvider.ValueKind.NONE
        && constraint.valueKind() != ConstraintProvider.ValueKind.TEXT
        && SIZE.matcher(value).matches();
  }

  /** Rounds to the side that keeps the limit, with the narrowest or widest leaf for an area. */
  public static String toBixels(
      ConstraintProvider constraint, String value, OptionalDouble bixelWidth, double[] leafWidths) {
    Matcher size = SIZE.matcher(value);
    if (!isPhysical(constraint, value) || !size.matches()) {
      return value;
    }
    ConstraintProvider.ValueKind kind = constraint.valueKind();
    boolean area =
        kind == ConstraintProvider.ValueKind.LEAST_AREA
            || kind == ConstraintProvider.ValueKind.LARGEST_AREA;
    boolean least =
        kind == ConstraintProvider.ValueKind.LEAST_AREA
            || kind == ConstraintProvider.ValueKind.LEAST_WIDTH;
    String setting = constraint.name() + "=" + value.strip();
    if (area != (size.group(3) != null)) {
      throw new InputException(
          setting + " needs " + (area ? "an area, in mm2 or cm2" : "a length, in mm or cm"));
    }
    if (bixelWidth.isEmpty() || (area && leafWidths.length == 0)) {
      throw new InputException(
          setting
              + " needs the size of a bixel; give --machine"
              + (area ? "" : " or --bixel-width")
              + ", or a number of bixels");
    }
    double scale = size.group(2).equalsIgnoreCase("cm") ? (area ? 100 : 10) : 1;
    double leaf = !area ? 1 : least ? Doubles.min(leafWidths) : Doubles.max(leafWidths);
    double bixels = Double.parseDouble(size.group(1)) * scale / bixelWidth.getAsDouble() / leaf;
    return Integer.toString(
        (int) (least ? Math.ceil(bixels - TOLERANCE) : Math.floor(bixels + TOLERANCE)));
  }
}
