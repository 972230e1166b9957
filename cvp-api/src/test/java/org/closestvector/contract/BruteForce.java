package org.closestvector.contract;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.ImmutableLongArray;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.closestvector.api.Generator;
import org.closestvector.api.Listing;
import org.closestvector.api.Problem;
import org.closestvector.api.Result;
import org.closestvector.api.Status;

/** Solves tiny problems by trying every choice of coefficients. It shares no code with solvers. */
public final class BruteForce {
  /** The least cost, and the least beam-on time among the solutions of that cost. */
  public record Optimum(long cost, long beamOnTime) {}

  private record State(ImmutableLongArray sum, int terms, long time) {}

  private static final Comparator<Optimum> ORDER =
      Comparator.comparingLong(Optimum::cost).thenComparingLong(Optimum::beamOnTime);

  private final Problem problem;
  private final List<int[]> generators;
  private final Set<State> seen = new HashSet<>();
  private Optional<Optimum> best = Optional.empty();

  private BruteForce(Problem problem, Collection<? extends Generator> generators) {
    this.problem = problem;
    this.generators =
        generators.stream()
            .distinct()
            .sorted(Comparator.comparingInt(each -> -each.size()))
            .map(Generator::ones)
            .toList();
  }

  /** The optimum of a problem with a {@link Listing}; empty if it is infeasible. */
  public static Optional<Optimum> solve(Problem problem) {
    return solve(problem, problem.generators().view(Listing.class).orElseThrow().generators());
  }

  /** The optimum over the given generators; empty if it is infeasible. */
  public static Optional<Optimum> solve(
      Problem problem, Collection<? extends Generator> generators) {
    BruteForce search = new BruteForce(problem, generators);
    search.visit(new long[problem.dimension()], 0, 0);
    return search.best;
  }

  private void visit(long[] sum, int terms, long time) {
    long cap = problem.maxDeviation().orElse(Long.MAX_VALUE);
    long over = 0;
    long under = 0;
    boolean withinCap = true;
    for (int i = 0; i < sum.length; i++) {
      long deviation = sum[i] - problem.target(i);
      if (deviation > cap) {
        return;
      }
      over += Math.max(0, deviation);
      under += Math.max(0, -deviation);
      withinCap &= -deviation <= cap;
    }
    // Adding generators never lowers the overshoot or the time.
    if (!improves(score(over, time))
        || !seen.add(new State(ImmutableLongArray.copyOf(sum), terms, time))) {
      return;
    }
    if (withinCap && improves(score(over + under, time))) {
      best = Optional.of(score(over + under, time));
    }
    if (terms < problem.maxTerms().orElse(Integer.MAX_VALUE)) {
      generators.forEach(
          ones -> extend(sum, ones, problem.maxTerms().isPresent() ? terms + 1 : 0, time));
    }
  }

  private void extend(long[] sum, int[] ones, int terms, long time) {
    long missing = 0;
    for (int i : ones) {
      missing = Math.max(missing, problem.target(i) - sum[i]);
    }
    // Once all its coordinates are above the target, less of a generator is better.
    long most =
        missing == 0
            ? 0
            : problem.restrictsTerms() ? Math.max(missing, problem.minCoefficient()) : 1;
    for (long u = problem.minCoefficient();
        u <= most && time + u <= problem.maxBeamOn().orElse(Long.MAX_VALUE);
        u++) {
      long[] next = sum.clone();
      for (int i : ones) {
        next[i] += u;
      }
      visit(next, terms, time + u);
    }
  }

  private Optimum score(long change, long time) {
    return new Optimum(
        problem.costScale().change() * change + problem.costScale().beamOn() * time, time);
  }

  private boolean improves(Optimum candidate) {
    return best.isEmpty() || ORDER.compare(candidate, best.get()) < 0;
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
