package org.closestvector.imrt.internal.constraints;

import com.google.auto.service.AutoService;
import org.closestvector.imrt.ConstraintProvider;
import org.closestvector.imrt.ConstraintRequest;
import org.closestvector.imrt.Segment;
import org.closestvector.imrt.SegmentConstraint;
import org.closestvector.imrt.SegmentRules;

/** The minimum field size. */
@AutoService(ConstraintProvider.class)
public final class MinArea implements ConstraintProvider {
  @Override
  public String name() {
    return "min-area";
  }

  @Override
  public String description() {
    return "at least this many bixels are open";
  }

  @Override
  public ValueKind valueKind() {
    return ValueKind.LEAST_AREA;
  }

  @Override
  public SegmentConstraint create(ConstraintRequest request) {
    return new Area(request.size());
  }

  private record Area(int bixels) implements SegmentConstraint {
    @Override
    public boolean allows(Segment segment) {
      return segment.size() >= bixels;
    }

    @Override
    public void describe(SegmentRules rules) {
      rules.leastArea(bixels);
      rules.sufficient();
    }
  }
}
