package org.closestvector.imrt.internal.constraints;

import com.google.auto.service.AutoService;
import org.closestvector.imrt.ConstraintProvider;
import org.closestvector.imrt.ConstraintRequest;
import org.closestvector.imrt.LeafPrecedences;
import org.closestvector.imrt.Segment;
import org.closestvector.imrt.SegmentConstraint;
import org.closestvector.imrt.SegmentRules;

/**
 * Keeps the field narrow, as when closed pairs outside the map must be within both banks' reach.
 */
@AutoService(ConstraintProvider.class)
public final class MaxFieldWidth implements ConstraintProvider {
  @Override
  public String name() {
    return "max-field-width";
  }

  @Override
  public String description() {
    return "any left leaf and any right leaf are at most this far apart";
  }

  @Override
  public ValueKind valueKind() {
    return ValueKind.LARGEST_WIDTH;
  }

  @Override
  public SegmentConstraint create(ConstraintRequest request) {
    return new Field(request.size(), request.target().rows(), request.target().columns());
  }

  private record Field(int width, int rows, int columns) implements SegmentConstraint {
    @Override
    public boolean allows(Segment segment) {
      int leftmost = columns;
      int rightmost = 0;
      for (int row = 0; row < rows; row++) {
        leftmost = Math.min(leftmost, segment.left(row));
        rightmost = Math.max(rightmost, segment.right(row));
      }
      return rightmost - leftmost <= width;
    }

    @Override
    public void describe(SegmentRules rules) {
      rules.opening((row, left, right) -> right - left <= width);
      rules.largestSpread(width);
      rules.precedences(
          LeafPrecedences.Scope.ALL,
          leaves -> {
            if (width < columns) {
              int edge = leaves.newPosition();
              for (int row = 0; row < rows; row++) {
                leaves.atMost(edge, leaves.left(row), 0);
                leaves.atMost(leaves.right(row), edge, width);
              }
            }
          });
    }
  }
}
