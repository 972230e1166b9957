package org.closestvector.imrt.internal.constraints;

import com.google.auto.service.AutoService;
import org.closestvector.imrt.ConstraintProvider;
import org.closestvector.imrt.ConstraintRequest;
import org.closestvector.imrt.Segment;
import org.closestvector.imrt.SegmentConstraint;
import org.closestvector.imrt.SegmentRules;

/** Keeps the field in one piece. */
@AutoService(ConstraintProvider.class)
public final class Connected implements ConstraintProvider {
  @Override
  public String name() {
    return "connected";
  }

  @Override
  public String description() {
    return "the open rows are consecutive, and each shares an open column with the next";
  }

  @Override
  public SegmentConstraint create(ConstraintRequest request) {
    return new OnePiece();
  }

  private static final class OnePiece implements SegmentConstraint {
    @Override
    public boolean allows(Segment segment) {
      int pieces = 0;
      for (int row = 0; row < segment.rows(); row++) {
        boolean joined =
            row > 0
                && Math.max(segment.left(row), segment.left(row - 1))
                    < Math.min(segment.right(row), segment.right(row - 1));
        pieces += segment.isOpen(row) && !joined ? 1 : 0;
      }
      return pieces <= 1;
    }

    @Override
    public void describe(SegmentRules rules) {
      rules.openRowsOverlap();
      rules.sufficient();
    }
  }
}
