package org.closestvector.api;

import java.util.List;
import java.util.ServiceLoader;

/**
 * A method for the closest vector problem.
 *
 * <p>Implementations are stateless and thread-safe, have a public constructor without arguments,
 * and are registered for {@link ServiceLoader}. To test one, extend {@code SolverContract} from the
 * test jar of cvp-api.
 */
public interface Solver extends Provider {
  /** The options that {@link SolverContext#option} will answer. */
  default List<Option<?>> options() {
    return List.of();
  }

  /** Says quickly whether and how well this solver suits the problem. */
  Fit fit(Problem problem);

  /**
   * Solves a problem that fits, and builds the result for that very object. Long work polls {@link
   * Run#shouldStop}.
   */
  Result solve(Problem problem, SolverContext context);
}
