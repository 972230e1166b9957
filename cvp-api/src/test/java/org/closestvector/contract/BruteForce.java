package org.closestvector.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.closestvector.api.Generator;
import org.closestvector.api.Listing;
import org.closestvector.api.Problem;
import org.closestvector.api.Result;
import org.closestvector.api.Status;

/** Solves tiny problems by trying every choice of coefficients. It shares no code with solvers. */
public final class BruteForce {
  /** The least cost, and the least beam-on time among the solutions of that cost. */
  public record Optimum(long cost, long beamOnTime) {}

  private record State(List<Long> sum, int terms) {}

  private BruteForce() {}

  /** The optimum of a problem with a {@link Listing}; empty if it is infeasible. */
  public static Optional<Optimum> solve(Problem problem) {
    return solve(problem, problem.generators().view(Listing.class).orElseThrow().generators());
  }

  /** The optimum over the given generators; empty if it is infeasible. */
  public static Optional<Optimum> solve(
      Problem problem, Collection<? extends Generator> generators) {
    Map<State, Long> leastTime = new HashMap<>();
    leastTime.put(new State(Collections.nCopies(problem.dimension(), 0L), 0), 0L);
    for (Generator generator : new LinkedHashSet<>(generators)) {
      int[] ones = generator.ones();
      new HashMap<>(leastTime)
          .forEach((state, time) -> extend(problem, ones, state, time, leastTime));
    }
    return leastTime.entrySet().stream()
        .flatMap(entry -> score(problem, entry.getKey().sum(), entry.getValue()).stream())
        .min(Comparator.comparingLong(Optimum::cost).thenComparingLong(Optimum::beamOnTime));
  }

  private static void extend(
      Problem problem, int[] ones, State state, long time, Map<State, Long> leastTime) {
    int terms = problem.maxTerms().isPresent() ? state.terms() + 1 : 0;
    if (terms > problem.maxTerms().orElse(0)) {
      return;
    }
    for (long u = problem.minCoefficient();
        time + u <= problem.maxBeamOn().orElse(Long.MAX_VALUE);
        u++) {
      Long[] sum = state.sum().toArray(Long[]::new);
      boolean helps = false;
      boolean allowed = true;
      for (int i : ones) {
        sum[i] += u;
        // Once all its coordinates are above the target, less of the generator is better.
        helps |= sum[i] - (u == problem.minCoefficient() ? u - 1 : 0) <= problem.target(i);
        allowed &= sum[i] - problem.target(i) <= problem.maxDeviation().orElse(Long.MAX_VALUE);
      }
      if (!helps || !allowed) {
        return;
      }
      leastTime.merge(new State(List.of(sum), terms), time + u, Math::min);
    }
  }

  private static Optional<Optimum> score(Problem problem, List<Long> sum, long time) {
    long change = 0;
    for (int i = 0; i < sum.size(); i++) {
      long deviation = Math.abs(sum.get(i) - problem.target(i));
      if (deviation > problem.maxDeviation().orElse(Long.MAX_VALUE)) {
        return Optional.empty();
      }
      change += deviation;
    }
    return Optional.of(
        new Optimum(problem.weights().change() * change + problem.weights().beamOn() * time, time));
  }

  /** Fails unless everything that the result claims agrees with the true optimum. */
  public static void assertHonest(Result result, Optional<Optimum> optimum) {
    if (optimum.isEmpty()) {
      assertThat(result.status()).isNotIn(Status.OPTIMAL, Status.FEASIBLE);
      return;
    }
    assertThat(result.status()).isNotEqualTo(Status.INFEASIBLE);
    assertThat(result.costBound()).as("the lower bound").isLessThanOrEqualTo(optimum.get().cost());
    result
        .solution()
        .filter(solution -> solution.capExcess() == 0)
        .ifPresent(
            solution -> assertThat(solution.cost()).isGreaterThanOrEqualTo(optimum.get().cost()));
  }

  /** Fails unless the result proves the true optimum, or true infeasibility. */
  public static void assertProved(Result result, Optional<Optimum> optimum) {
    assertHonest(result, optimum);
    assertThat(result.status()).isEqualTo(optimum.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
  }
}
