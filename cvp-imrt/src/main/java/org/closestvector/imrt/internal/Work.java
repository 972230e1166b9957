package org.closestvector.imrt.internal;

import java.util.function.BooleanSupplier;
import org.closestvector.api.Run;

/**
 * A budget of heuristic steps, for one thread. Counting steps rather than time makes results
 * repeat. A step is about a nanosecond on a current processor.
 */
public final class Work {
  private static final long STEPS_PER_POLL = 200_000;

  private final BooleanSupplier shouldStop;
  private final double budget;
  private long spent;
  private long nextPoll;
  private boolean stopped;

  public Work(double budget, BooleanSupplier shouldStop) {
    this.budget = budget;
    this.shouldStop = shouldStop;
  }

  /** The budget that the run's effort makes of this many steps. */
  public static Work of(Run run, double stepsAtEffortOne) {
    return new Work(stepsAtEffortOne * run.settings().effort(), run::shouldStop);
  }

  public void spend(long steps) {
    spent += steps;
  }

  public boolean isLeft() {
    return (double) spent < budget && !isStopped();
  }

  public double stepsLeft() {
    return Math.max(0, budget - (double) spent);
  }

  public long spent() {
    return spent;
  }

  /** The share of the budget that is spent. */
  public double share() {
    return budget > 0 ? (double) spent / budget : 1;
  }

  /** Whether the time is up, which ends even work that goes beyond the budget. */
  public boolean isStopped() {
    if (spent >= nextPoll && !stopped) {
      nextPoll = spent + STEPS_PER_POLL;
      stopped = shouldStop.getAsBoolean();
    }
    return stopped;
  }
}
