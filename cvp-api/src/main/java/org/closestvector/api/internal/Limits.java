package org.closestvector.api.internal;

import java.util.Locale;
import org.closestvector.api.InputException;

/** The sizes that cvp accepts. Within them, sums of entries are exact in a long and in a double. */
public final class Limits {
  public static final int DIMENSION = 1_000_000;
  public static final int GENERATORS = 1_000_000;
  public static final long ENTRY = 1_000_000_000_000L;
  public static final long TOTAL = 1_000_000_000_000_000L;

  /** Of the weighted objective; the margin lets solvers add a few such numbers. */
  public static final long COST = 1L << 61;

  private Limits() {}

  /** The refusal of a quantity beyond its limit. */
  public static InputException exceeded(String what, Object value, long limit) {
    return new InputException(
        what + " is " + value + ", above the limit of " + String.format(Locale.ROOT, "%,d", limit));
  }

  /** Returns the value if it lies in the closed range. */
  public static long inRange(String name, long value, long least, long most) {
    if (value < least) {
      throw new InputException(name + " is " + value + "; use " + least + " or more");
    }
    if (value > most) {
      throw exceeded(name, value, most);
    }
    return value;
  }
}
