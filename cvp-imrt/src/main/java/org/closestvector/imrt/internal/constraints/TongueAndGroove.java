package org.closestvector.imrt.internal.constraints;

import com.google.auto.service.AutoService;
import org.closestvector.imrt.ConstraintProvider;
import org.closestvector.imrt.ConstraintRequest;
import org.closestvector.imrt.LeafPrecedences;
import org.closestvector.imrt.LevelMap;
import org.closestvector.imrt.Segment;
import org.closestvector.imrt.SegmentConstraint;
import org.closestvector.imrt.SegmentRules;

/** Avoids the underdosed strip between two rows that are open at different times. */
@AutoService(ConstraintProvider.class)
public final class TongueAndGroove implements ConstraintProvider {
  @Override
  public String name() {
    return "tongue-and-groove";
  }

  @Override
  public String description() {
    return "a bixel is open only while its neighbours in other rows with as high a target are";
  }

  @Override
  public SegmentConstraint create(ConstraintRequest request) {
    return new Synchronised(request.target());
  }

  private static final class Synchronised implements SegmentConstraint {
    private final LevelMap target;

    /** Per row and position, how many bixels before it force the one in the next row open. */
    private final int[][] forcing;

    /** Likewise, how many the next row forces open. */
    private final int[][] forced;

    Synchronised(LevelMap target) {
      this.target = target;
      forcing = new int[target.rows() - 1][target.columns() + 1];
      forced = new int[target.rows() - 1][target.columns() + 1];
      for (int row = 0; row < forcing.length; row++) {
        for (int column = 0; column < target.columns(); column++) {
          int order = Long.compare(target.level(row, column), target.level(row + 1, column));
          forcing[row][column + 1] = forcing[row][column] + (order <= 0 ? 1 : 0);
          forced[row][column + 1] = forced[row][column] + (order >= 0 ? 1 : 0);
        }
      }
    }

    @Override
    public boolean allows(Segment segment) {
      for (int row = 0; row < forcing.length; row++) {
        if (!allowsPair(
            row,
            segment.left(row),
            segment.right(row),
            segment.left(row + 1),
            segment.right(row + 1))) {
          return false;
        }
      }
      return true;
    }

    private boolean allowsPair(int row, int left, int right, int nextLeft, int nextRight) {
      int from = Math.max(left, nextLeft);
      int to = Math.max(from, Math.min(right, nextRight));
      // Every forcing bixel of an opening must lie in the part that both rows share.
      return count(forcing[row], left, right) == count(forcing[row], from, to)
          && count(forced[row], nextLeft, nextRight) == count(forced[row], from, to);
    }

    private static int count(int[] before, int from, int to) {
      return before[to] - before[from];
    }

    @Override
    public void describe(SegmentRules rules) {
      rules.pair(this::allowsPair);
      rules.sufficient();
      rules.precedences(
          LeafPrecedences.Scope.TOUCHING,
          leaves -> {
            for (int row = 0; row < forcing.length; row++) {
              for (int column = 0; column < target.columns(); column++) {
                if (count(forcing[row], column, column + 1) > 0) {
                  addNesting(leaves, row, row + 1, column);
                }
                if (count(forced[row], column, column + 1) > 0) {
                  addNesting(leaves, row + 1, row, column);
                }
              }
            }
          });
    }

    /** The higher bixel opens no later than the lower one, and closes no sooner. */
    private static void addNesting(LeafPrecedences leaves, int lower, int higher, int column) {
      leaves.implies(leaves.left(lower), column, leaves.left(higher), column);
      leaves.implies(leaves.right(higher), column, leaves.right(lower), column);
    }
  }
}
