package org.closestvector.io;

import java.util.Optional;
import org.closestvector.api.InputException;
import org.jspecify.annotations.Nullable;

/** Choices for reading fluence maps. Each method that takes a value returns a changed copy. */
public final class ReadOptions {
  private boolean emptyAsZero;
  private @Nullable Character decimalMark;

  private ReadOptions() {}

  /** Empty cells are errors, and everything else is taken from the file. */
  public static ReadOptions defaults() {
    return new ReadOptions();
  }

  private ReadOptions copy() {
    ReadOptions copy = new ReadOptions();
    copy.emptyAsZero = emptyAsZero;
    copy.decimalMark = decimalMark;
    return copy;
  }

  /** Takes empty cells and NaN as zero, or refuses them. */
  public ReadOptions withEmptyAsZero(boolean asZero) {
    ReadOptions copy = copy();
    copy.emptyAsZero = asZero;
    return copy;
  }

  /** Settles whether the point or the comma is the decimal mark; the other groups thousands. */
  public ReadOptions withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InputException("the decimal mark must be '.' or ','");
    }
    ReadOptions copy = copy();
    copy.decimalMark = mark;
    return copy;
  }

  /** Whether empty cells and NaN are zero. */
  public boolean emptyAsZero() {
    return emptyAsZero;
  }

  /** The decimal mark, if it is settled. */
  public Optional<Character> decimalMark() {
    return Optional.ofNullable(decimalMark);
  }
}
