package org.closestvector.api;

import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A 0/1 vector, stored as its runs of consecutive ones.
 *
 * <p>A subclass may attach meaning, such as leaf positions, but cannot change the vector. Two
 * generators are equal when their vectors are.
 */
public class Generator {
  private final int dimension;
  private final int[] runs;

  /**
   * Creates the vector whose ones are the given half-open ranges.
   *
   * @param ranges start and end of each range in turn, ascending; they may be empty or touch
   */
  protected Generator(int dimension, int[] ranges) {
    if (dimension < 0 || ranges.length % 2 != 0) {
      throw new InputException("a generator needs a dimension and an end for each start");
    }
    int[] merged = new int[ranges.length];
    int size = 0;
    int reached = 0;
    for (int k = 0; k < ranges.length; k += 2) {
      int start = ranges[k];
      int end = ranges[k + 1];
      if (start < reached || end < start || end > dimension) {
        throw new InputException(
            "the range ["
                + start
                + ", "
                + end
                + ") must lie within ["
                + reached
                + ", "
                + dimension
                + ")");
      }
      reached = end;
      if (size > 0 && merged[size - 1] == start) {
        merged[size - 1] = end;
      } else if (start < end) {
        merged[size++] = start;
        merged[size++] = end;
      }
    }
    this.dimension = dimension;
    this.runs = size == merged.length ? merged : Arrays.copyOf(merged, size);
  }

  /** The vector with ones at the given distinct coordinates, counted from 0, in any order. */
  public static Generator ofOnes(int dimension, int... ones) {
    int[] sorted = ones.clone();
    Arrays.sort(sorted);
    int[] ranges = new int[2 * sorted.length];
    for (int k = 0; k < sorted.length; k++) {
      if (sorted[k] < 0 || sorted[k] >= dimension) {
        throw new InputException(
            "index " + sorted[k] + " is outside the target; use 0 to " + (dimension - 1));
      }
      if (k > 0 && sorted[k] == sorted[k - 1]) {
        throw new InputException("index " + sorted[k] + " is given twice; give it once");
      }
      ranges[2 * k] = sorted[k];
      ranges[2 * k + 1] = sorted[k] + 1;
    }
    return new Generator(dimension, ranges);
  }

  /** The vector with ones in half-open ranges, given as ascending starts and ends in turn. */
  public static Generator ofRanges(int dimension, int... ranges) {
    return new Generator(dimension, ranges);
  }

  /** The length of the vector. */
  public final int dimension() {
    return dimension;
  }

  /** The number of maximal runs of ones. */
  public final int runCount() {
    return runs.length / 2;
  }

  /** The first coordinate of a run. Runs ascend. */
  public final int runStart(int run) {
    return runs[2 * run];
  }

  /** The coordinate after the last of a run. */
  public final int runEnd(int run) {
    return runs[2 * run + 1];
  }

  /** The number of ones. */
  public final int size() {
    int size = 0;
    for (int k = 0; k < runs.length; k += 2) {
      size += runs[k + 1] - runs[k];
    }
    return size;
  }

  /** The coordinates of the ones, ascending, in a new array. */
  public final int[] ones() {
    int[] ones = new int[size()];
    int next = 0;
    for (int k = 0; k < runs.length; k += 2) {
      for (int i = runs[k]; i < runs[k + 1]; i++) {
        ones[next++] = i;
      }
    }
    return ones;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Generator that
        && dimension == that.dimension
        && Arrays.equals(runs, that.runs);
  }

  @Override
  public final int hashCode() {
    // A large odd multiplier: with 31, the intervals of one long vector collide in droves.
    int hash = dimension;
    for (int bound : runs) {
      hash = hash * 0x9E3779B1 + bound;
    }
    return hash;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ", "{", "}");
    for (int k = 0; k < runs.length; k += 2) {
      text.add("[" + runs[k] + "," + runs[k + 1] + ")");
    }
    return text.toString();
  }
}
