package org.closestvector.delivery.internal.window;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.closestvector.delivery.internal.motion.Motion;
import org.closestvector.delivery.internal.motion.MotionGrid;

/** Looks at a schedule at evenly spaced control points. */
final class ScheduledMotion {
  private ScheduledMotion() {}

  /** A leaf waits at the edges of the columns, and crosses each around its time. */
  static void fill(Motion motion, Schedule schedule, double time) {
    Sweep sweep = schedule.sweep();
    MotionGrid grid = motion.grid;
    int intervals = motion.timeline.count();
    double[] low = new double[intervals + 1];
    double[] high = new double[low.length];
    boolean[] lit = new boolean[low.length];
    Arrays.fill(low, grid.place.y(grid.rows));
    Arrays.fill(high, grid.place.y(0));
    for (int row = 0; row < grid.rows; row++) {
      int own = Ints.constrainToRange(row - grid.firstRow, 0, sweep.rows - 1);
      double[] left = path(sweep, own, schedule::closes, time, intervals);
      double[] right =
          own == row - grid.firstRow ? path(sweep, own, schedule::opens, time, intervals) : left;
      for (int point = 0; point <= intervals; point++) {
        motion.setPair(point, row, grid.firstColumn + left[point], grid.firstColumn + right[point]);
        lit[point] |= right[point] > left[point];
        if (right[point] - left[point] > grid.gap / grid.place.bixelWidth() / 2) {
          low[point] = Math.min(low[point], grid.place.y(row));
          high[point] = Math.max(high[point], grid.place.y(row + 1));
        }
      }
    }
    if (motion.timeline.jawsMove()) {
      holdBetweenFields(motion, lit, low, high);
      followWithJaws(motion, low, high);
    }
  }

  private static double[] path(
      Sweep sweep, int row, IntToLongFunction times, double time, int intervals) {
    double[] path = new double[intervals + 1];
    int column = sweep.first[row];
    for (int point = 0; point <= intervals; point++) {
      double now = time * point / intervals;
      double share = 1;
      while (column <= sweep.last[row] && share >= 1) {
        double due = (double) times.applyAsLong(row * sweep.columns + column);
        share =
            (now - due) / (double) sweep.crossing
                + 0.5
                + lead(due / (double) sweep.crossing)
                - lead((time - due) / (double) sweep.crossing);
        column += share >= 1 ? 1 : 0;
      }
      path[point] = column + (share >= 1 ? 0 : Math.max(0, share));
    }
    return path;
  }

  /**
   * A crossing near the start of the beam is cut off, so its leaf must be this much further on for
   * the column's mean time to be right. The end mirrors that. Both count in crossings.
   */
  private static double lead(double sinceStart) {
    return sinceStart < 0.5 ? sinceStart + 0.5 - Math.sqrt(2 * Math.max(0, sinceStart)) : 0;
  }

  /** While all pairs only travel, their gaps would leak. The beam waits, and so do the jaws. */
  private static void holdBetweenFields(Motion motion, boolean[] lit, double[] low, double[] high) {
    for (int point = 1; point < lit.length; point++) {
      if (!lit[point]) {
        low[point] = low[point - 1];
        high[point] = high[point - 1];
        if (!lit[point - 1]) {
          motion.hold(point - 1);
        }
      }
    }
  }

  /** They set out early enough to clear each row that opens. */
  private static void followWithJaws(Motion motion, double[] low, double[] high) {
    double move = motion.timeline.leafSpeed() * motion.timeline.intervals().get(0).seconds();
    for (int point = 0; point < low.length; point++) {
      double bottom = low[point];
      double top = high[point];
      for (int other = 0; other < low.length; other++) {
        bottom = Math.min(bottom, low[other] + move * Math.abs(other - point));
        top = Math.max(top, high[other] - move * Math.abs(other - point));
      }
      motion.setJaws(point, Math.min(bottom, top), top);
    }
  }
}
