package org.closestvector.api;

import com.google.common.collect.ImmutableMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The outcome of a {@link Relaxation}: a vertex, if one was reached, and what is proved. */
public final class RelaxedSolution {
  private final Result proved;
  private final @Nullable Map<Generator, Double> vertex;

  private RelaxedSolution(Result proved, @Nullable Map<Generator, Double> vertex) {
    this.proved = proved;
    this.vertex = vertex;
  }

  /** A vertex, given by its positive coefficients, with those close to an integer snapped to it. */
  public static RelaxedSolution of(Result proved, Map<Generator, Double> vertex) {
    return new RelaxedSolution(proved, ImmutableMap.copyOf(vertex));
  }

  /** No vertex: the relaxation is infeasible, or the work was cut short. */
  public static RelaxedSolution withoutVertex(Result proved) {
    return new RelaxedSolution(proved, null);
  }

  /** The relaxation's value and the bound or infeasibility that it proves, with no solution. */
  public Result proved() {
    return proved;
  }

  /** The positive coefficients, in a fixed order; at most one per row of the linear programme. */
  public Optional<Map<Generator, Double>> vertex() {
    return Optional.ofNullable(vertex);
  }
}
