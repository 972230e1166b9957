package org.closestvector.imrt.internal.constraints;

import com.google.auto.service.AutoService;
import org.closestvector.imrt.ConstraintProvider;
import org.closestvector.imrt.ConstraintRequest;
import org.closestvector.imrt.LeafPrecedences;
import org.closestvector.imrt.Segment;
import org.closestvector.imrt.SegmentConstraint;
import org.closestvector.imrt.SegmentRules;

/** Forbids interdigitation. */
@AutoService(ConstraintProvider.class)
public final class InterleafCollision implements ConstraintProvider {
  @Override
  public String name() {
    return "interleaf-collision";
  }

  @Override
  public String description() {
    return "no leaf passes the opposite leaf of a neighbouring row";
  }

  @Override
  public SegmentConstraint create(ConstraintRequest request) {
    return new Touching(request.target().rows());
  }

  private record Touching(int rows) implements SegmentConstraint {
    @Override
    public boolean allows(Segment segment) {
      for (int row = 1; row < rows; row++) {
        if (segment.left(row) > segment.right(row - 1)
            || segment.left(row - 1) > segment.right(row)) {
          return false;
        }
      }
      return true;
    }

    @Override
    public void describe(SegmentRules rules) {
      rules.neighboursTouch();
      rules.sufficient();
      rules.precedences(
          LeafPrecedences.Scope.ALL,
          leaves -> {
            for (int row = 1; row < rows; row++) {
              leaves.atMost(leaves.left(row), leaves.right(row - 1), 0);
              leaves.atMost(leaves.left(row - 1), leaves.right(row), 0);
            }
          });
    }
  }
}
