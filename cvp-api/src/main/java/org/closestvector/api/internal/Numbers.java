package org.closestvector.api.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.Collectors;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  /** A smaller share would print as a percentage of 0. */
  public static final double LEAST_PRINTED_SHARE = 5e-5;

  private Numbers() {}

  /** The shortest decimal that reads back as this value, with no exponent unless it is extreme. */
  public static String plain(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(decimal.scale()) > 24 ? decimal.toString() : decimal.toPlainString();
  }

  /** The value to a number of significant digits. */
  public static String rounded(double value, int digits) {
    return plain(new BigDecimal(value).round(new MathContext(digits)).doubleValue());
  }

  /** Coordinates in brackets. */
  public static String point(List<Double> coordinates) {
    return coordinates.stream()
        .map(each -> rounded(each, 6))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** A share as a percentage with two decimals. */
  public static String percent(double share) {
    return BigDecimal.valueOf(share).movePointRight(2).setScale(2, RoundingMode.HALF_UP) + "%";
  }

  /** A count with its noun, which takes an s in the plural. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
