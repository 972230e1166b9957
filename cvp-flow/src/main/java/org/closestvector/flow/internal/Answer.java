package org.closestvector.flow.internal;

import java.util.List;
import java.util.function.LongFunction;
import org.closestvector.api.Term;

/** What a reduction found: terms, a conflict, or nothing because it was stopped. */
sealed interface Answer {
  /** An optimal solution of least beam-on time. */
  record Optimal(List<Term> terms) implements Answer {}

  /** Coordinates that cannot all be met unless the deviation cap is at least {@code neededCap}. */
  record Conflict(List<Integer> coordinates, long neededCap, boolean involvesBeamOn)
      implements Answer {}

  /** The time ran out. */
  record Stopped() implements Answer {}

  /**
   * Solves under a cap. After a conflict, goes on to the cap that it needs until one works
   * (Newton's method), so the conflict returned is the tightest and its cap the least.
   */
  static Answer underCap(long cap, LongFunction<Answer> solver) {
    Answer answer = solver.apply(cap);
    while (answer instanceof Conflict conflict) {
      answer = solver.apply(conflict.neededCap());
      if (answer instanceof Optimal) {
        return conflict;
      }
    }
    return answer;
  }
}
