package org.closestvector.api;

/**
 * Solves the linear relaxation: the problem with real coefficients, under the deviation cap and the
 * beam-on time budget. Implementations are stateless, thread-safe and found like solvers.
 */
public interface Relaxation extends Provider {
  /** Whether the problem's generators offer a view that this provider can use. */
  boolean supports(Problem problem);

  /** Solves the relaxation of a supported problem. It must not ask the context for it. */
  RelaxedSolution solve(Problem problem, SolverContext context);
}
