package org.closestvector.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.closestvector.api.Listing;
import org.closestvector.api.Option;
import org.closestvector.api.Problem;
import org.closestvector.api.Result;
import org.closestvector.api.Run;
import org.closestvector.api.Settings;
import org.closestvector.api.Solution;
import org.closestvector.api.Solver;
import org.closestvector.api.Solvers;
import org.junit.jupiter.api.Test;

/**
 * What every {@link Solver} must do. Adopt it with a subclass that returns the solver. Problems
 * that do not fit are left out, but at least one must fit.
 */
public abstract class SolverContract {
  /** The solver under test. */
  protected abstract Solver solver();

  /** The solvers and relaxations around it: by default, those on the class path. */
  protected Solvers solvers() {
    Solvers found = Solvers.discover();
    return found.all().stream().anyMatch(each -> each.name().equals(solver().name()))
        ? found
        : found.with(solver());
  }

  /** A tiny problem whose generators offer a {@link Listing}. Override it to use another set. */
  protected Problem problem(Random random) {
    Problem problem = RandomProblems.listed(random, random.nextBoolean());
    return random.nextInt(3) == 0 ? RandomProblems.withBudgets(random, problem) : problem;
  }

  private List<Problem> fitting(int draws) {
    Random random = new Random(draws);
    List<Problem> problems =
        Stream.generate(() -> problem(random))
            .limit(draws)
            .filter(problem -> solver().fit(problem).fits())
            .toList();
    assertThat(problems).as("problems that fit").isNotEmpty();
    return problems;
  }

  private Settings.Builder settings() {
    return Settings.builder().solver(solver().name()).effort(0.02);
  }

  @Test
  public void describesItself() {
    assertThat(solver().name()).matches("[a-z0-9]+(-[a-z0-9]+)*");
    assertThat(solver().description()).isNotBlank();
    assertThat(solver().options().stream().map(Option::name)).doesNotHaveDuplicates();
  }

  @Test
  public void claimsNothingFalse() {
    Solvers solvers = solvers();
    for (Problem problem : fitting(200)) {
      BruteForce.assertHonest(
          solvers.solve(problem, settings().build()), BruteForce.solve(problem));
    }
  }

  @Test
  public void staysHonestWhenCancelled() {
    Solvers solvers = solvers();
    for (Problem problem : fitting(40)) {
      BruteForce.assertHonest(
          solvers.solve(problem, settings().cancellation(() -> true).build()),
          BruteForce.solve(problem));
    }
  }

  @Test
  public void repeatsItselfOnAnyNumberOfThreads() {
    Solvers solvers = solvers();
    List<Problem> problems = fitting(41);
    List<Result> concurrent =
        Run.start(settings().threads(4).build())
            .inParallel(
                problems.size(),
                index -> solvers.solve(problems.get(index), settings().threads(3).build()));
    for (Result result : concurrent) {
      Result alone = solvers.solve(result.problem(), settings().threads(1).build());
      assertThat(result.solution().map(Solution::terms))
          .isEqualTo(alone.solution().map(Solution::terms));
      assertThat(result.lowerBound()).isEqualTo(alone.lowerBound());
    }
  }
}
