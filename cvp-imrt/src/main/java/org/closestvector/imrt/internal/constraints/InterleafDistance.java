package org.closestvector.imrt.internal.constraints;

import com.google.auto.service.AutoService;
import java.util.function.IntUnaryOperator;
import org.closestvector.imrt.ConstraintProvider;
import org.closestvector.imrt.ConstraintRequest;
import org.closestvector.imrt.LeafPrecedences;
import org.closestvector.imrt.Segment;
import org.closestvector.imrt.SegmentConstraint;
import org.closestvector.imrt.SegmentRules;

/** Keeps the leaves of a bank within reach of their carriage. */
@AutoService(ConstraintProvider.class)
public final class InterleafDistance implements ConstraintProvider {
  @Override
  public String name() {
    return "interleaf-distance";
  }

  @Override
  public String description() {
    return "any two leaves of one bank are at most this far apart";
  }

  @Override
  public ValueKind valueKind() {
    return ValueKind.LARGEST_WIDTH;
  }

  @Override
  public SegmentConstraint create(ConstraintRequest request) {
    return new Span(request.size(), request.target().rows(), request.target().columns());
  }

  private record Span(int distance, int rows, int columns) implements SegmentConstraint {
    @Override
    public boolean allows(Segment segment) {
      return isWithinReach(segment::left) && isWithinReach(segment::right);
    }

    private boolean isWithinReach(IntUnaryOperator leaf) {
      int least = columns;
      int most = 0;
      for (int row = 0; row < rows; row++) {
        least = Math.min(least, leaf.applyAsInt(row));
        most = Math.max(most, leaf.applyAsInt(row));
      }
      return most - least <= distance;
    }

    @Override
    public void describe(SegmentRules rules) {
      rules.largestSpread(distance);
      rules.sufficient();
      rules.precedences(
          LeafPrecedences.Scope.ALL,
          leaves -> {
            if (distance < columns && rows > 1) {
              addCarriage(leaves, leaves::left);
              addCarriage(leaves, leaves::right);
            }
          });
    }

    private void addCarriage(LeafPrecedences leaves, IntUnaryOperator leaf) {
      int carriage = leaves.newPosition();
      for (int row = 0; row < rows; row++) {
        leaves.atMost(carriage, leaf.applyAsInt(row), 0);
        leaves.atMost(leaf.applyAsInt(row), carriage, distance);
      }
    }
  }
}
