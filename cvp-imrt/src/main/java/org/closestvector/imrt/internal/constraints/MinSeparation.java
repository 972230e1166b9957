package org.closestvector.imrt.internal.constraints;

import com.google.auto.service.AutoService;
import org.closestvector.imrt.ConstraintProvider;
import org.closestvector.imrt.ConstraintRequest;
import org.closestvector.imrt.LeafPrecedences;
import org.closestvector.imrt.Segment;
import org.closestvector.imrt.SegmentConstraint;
import org.closestvector.imrt.SegmentRules;

/** The paper's minimum separation constraint. */
@AutoService(ConstraintProvider.class)
public final class MinSeparation implements ConstraintProvider {
  @Override
  public String name() {
    return "min-separation";
  }

  @Override
  public String description() {
    return "every row is closed or at least this wide";
  }

  @Override
  public ValueKind valueKind() {
    return ValueKind.LEAST_WIDTH;
  }

  @Override
  public SegmentConstraint create(ConstraintRequest request) {
    return new Gap(request.size(), request.target().rows(), request.target().columns());
  }

  private record Gap(int width, int rows, int columns) implements SegmentConstraint {
    @Override
    public boolean allows(Segment segment) {
      for (int row = 0; row < rows; row++) {
        if (segment.isOpen(row) && segment.right(row) - segment.left(row) < width) {
          return false;
        }
      }
      return true;
    }

    @Override
    public void describe(SegmentRules rules) {
      rules.sufficient();
      if (width <= 1) {
        rules.precedences(LeafPrecedences.Scope.ALL, leaves -> {});
        return;
      }
      rules.opening((row, left, right) -> right - left >= width);
      rules.precedences(LeafPrecedences.Scope.PARKED, this::implications);
    }

    private void implications(LeafPrecedences leaves) {
      for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
          leaves.implies(leaves.right(row), column, leaves.left(row), column - width);
        }
        // A pair that is not parked must leave room to open before the edge.
        leaves.implies(leaves.left(row), columns - 1, leaves.left(row), columns - width);
      }
    }
  }
}
