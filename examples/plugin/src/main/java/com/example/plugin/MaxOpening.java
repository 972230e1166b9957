package com.example.plugin;

import com.google.auto.service.AutoService;
import java.util.stream.IntStream;
import org.closestvector.imrt.ConstraintProvider;
import org.closestvector.imrt.ConstraintRequest;
import org.closestvector.imrt.LeafPrecedences;
import org.closestvector.imrt.Segment;
import org.closestvector.imrt.SegmentConstraint;
import org.closestvector.imrt.SegmentRules;

/** Offers {@code -c max-opening=WIDTH}. */
@AutoService(ConstraintProvider.class)
public final class MaxOpening implements ConstraintProvider {
  @Override
  public String name() {
    return "max-opening";
  }

  @Override
  public String description() {
    return "no row is open wider than this";
  }

  @Override
  public ValueKind valueKind() {
    return ValueKind.LARGEST_WIDTH;
  }

  @Override
  public SegmentConstraint create(ConstraintRequest request) {
    return new Limit(request.size(), request.target().rows());
  }

  private record Limit(int width, int rows) implements SegmentConstraint {
    @Override
    public boolean allows(Segment segment) {
      return IntStream.range(0, rows)
          .allMatch(row -> segment.right(row) - segment.left(row) <= width);
    }

    // Optional. The rule per opening speeds up search, and the precedences let flow prove optima.
    @Override
    public void describe(SegmentRules rules) {
      rules.opening((row, left, right) -> right - left <= width);
      rules.sufficient();
      rules.precedences(
          LeafPrecedences.Scope.ALL,
          leaves -> {
            for (int row = 0; row < rows; row++) {
              leaves.atMost(leaves.right(row), leaves.left(row), width);
            }
          });
    }
  }
}
