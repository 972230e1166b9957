package org.closestvector.imrt;

import java.util.List;
import org.closestvector.api.Problem;

/** How total change falls as one budget grows. */
public final class Tradeoff {
  /** The budgets that a curve can run over. */
  public enum Budget {
    /** The beam-on time, in levels. The curve is exact wherever {@code flow} is. */
    BEAM_ON_TIME,
    /** The number of segments. */
    SEGMENTS
  }

  private final Budget budget;
  private final List<Plan> plans;

  Tradeoff(Budget budget, List<Plan> plans) {
    this.budget = budget;
    this.plans = plans;
  }

  /** The budget that varies. */
  public Budget budget() {
    return budget;
  }

  /**
   * A plan per point, by rising budget; at least one. Total change never rises among valid plans.
   */
  public List<Plan> plans() {
    return plans;
  }

  /** The value of the budget for the plan with this index. */
  public long limit(int point) {
    Problem problem = plans.get(point).result().problem();
    return budget == Budget.SEGMENTS
        ? problem.maxTerms().orElseThrow()
        : problem.maxBeamOn().orElseThrow();
  }
}
