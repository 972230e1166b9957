package org.closestvector.api;

import java.util.Locale;

/** What is known about a problem after solving it. */
public enum Status {
  /** All limits hold, and the objective equals a proved lower bound. */
  OPTIMAL,
  /** All limits hold; the lower bound says how far from optimal the solution can be. */
  FEASIBLE,
  /** It is proved that no solution keeps all limits. */
  INFEASIBLE,
  /** There is a solution, but it breaks the deviation cap. */
  APPROXIMATE,
  /** There is neither a solution nor a proof. */
  UNKNOWN;

  /** The name in lower case, as files and the command line spell it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
