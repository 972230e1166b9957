package org.closestvector.imrt.internal.pricing;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.closestvector.imrt.Segment;

/**
 * What each opening costs: a part for its left leaf plus a part for its right. A closed row is
 * free.
 */
public final class OpeningCosts {
  /** Above any sum of real costs, yet three of them add up without overflow. */
  public static final long FORBIDDEN = 1L << 61;

  public final long[][] atLeft;
  public final long[][] atRight;

  /** Per row and left position, the furthest right position. */
  public final int[][] reach;

  public OpeningCosts(int rows, int columns) {
    atLeft = new long[rows][columns + 1];
    atRight = new long[rows][columns + 1];
    reach = new int[rows][columns + 1];
    for (int[] row : reach) {
      Arrays.fill(row, columns);
    }
  }

  /** Makes each opening cost the sum over its bixels, which are numbered row after row. */
  public void setPerBixel(IntToLongFunction cost) {
    int bixel = 0;
    for (int row = 0; row < reach.length; row++) {
      for (int position = 1; position < reach[row].length; position++) {
        atRight[row][position] = atRight[row][position - 1] + cost.applyAsLong(bixel++);
        atLeft[row][position] = -atRight[row][position];
      }
    }
  }

  public long of(int row, int left, int right) {
    if (left == right) {
      return 0;
    }
    return right > reach[row][left]
            || atLeft[row][left] == FORBIDDEN
            || atRight[row][right] == FORBIDDEN
        ? FORBIDDEN
        : atLeft[row][left] + atRight[row][right];
  }

  public long of(Segment segment) {
    long sum = 0;
    for (int row = 0; row < reach.length && sum < FORBIDDEN; row++) {
      long cost = of(row, segment.left(row), segment.right(row));
      sum = cost == FORBIDDEN ? FORBIDDEN : sum + cost;
    }
    return sum;
  }

  /** Adds an amount to the cost of every bixel. */
  void addPerBixel(long amount) {
    for (int row = 0; row < reach.length; row++) {
      for (int position = 0; position < reach[row].length; position++) {
        atLeft[row][position] -= atLeft[row][position] == FORBIDDEN ? 0 : amount * position;
        atRight[row][position] += atRight[row][position] == FORBIDDEN ? 0 : amount * position;
      }
    }
  }
}
