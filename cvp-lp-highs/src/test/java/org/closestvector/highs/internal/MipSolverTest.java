package org.closestvector.highs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.closestvector.api.Generator;
import org.closestvector.api.GeneratorSet;
import org.closestvector.api.Problem;
import org.closestvector.api.Result;
import org.closestvector.api.Run;
import org.closestvector.api.Settings;
import org.closestvector.api.Solution;
import org.closestvector.api.Solver;
import org.closestvector.api.Solvers;
import org.closestvector.api.Status;
import org.closestvector.api.Term;
import org.closestvector.contract.BruteForce;
import org.closestvector.contract.RandomProblems;
import org.closestvector.contract.SolverContract;
import org.junit.jupiter.api.Test;

class MipSolverTest extends SolverContract {
  private static final Settings MIP = Settings.builder().solver("mip").threads(1).build();

  @Override
  protected Solver solver() {
    return new MipSolver();
  }

  static Problem.Builder triangle(long entry) {
    return Problem.builder(
        new long[] {entry, entry, entry},
        GeneratorSet.of(
            3,
            List.of(
                Generator.ofOnes(3, 0, 1), Generator.ofOnes(3, 1, 2), Generator.ofOnes(3, 0, 2))));
  }

  @Test
  void equalsBruteForceOnOneThreadAndOnEight() {
    Random random = new Random(1);
    Solvers solvers = solvers();
    List<Problem> problems =
        Stream.generate(
                () -> RandomProblems.withBudgets(random, RandomProblems.listed(random, false)))
            .limit(1000)
            .toList();
    List<Result> concurrent =
        Run.start(MIP.toBuilder().threads(8).build())
            .inParallel(problems.size(), k -> solvers.solve(problems.get(k), MIP));
    for (Result result : concurrent) {
      BruteForce.assertProved(result, BruteForce.solve(result.problem()));
      assertThat(result.solution().map(Solution::terms))
          .isEqualTo(solvers.solve(result.problem(), MIP).solution().map(Solution::terms));
    }
  }

  @Test
  void provesWhatTheRelaxationCannotAtAnySize() {
    for (long odd : new long[] {1, 1_000_000_001}) {
      Result result = solvers().solve(triangle(odd).build(), MIP);
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.lowerBound()).isEqualTo("1");
      assertThat(solvers().solve(triangle(odd).maxDeviation(0).build(), MIP).status())
          .isEqualTo(Status.INFEASIBLE);
    }
  }

  @Test
  void claimsNoProofWhereNumbersAreTooLarge() {
    Result result = solvers().solve(triangle(1_000_000_001).maxTerms(1).build(), MIP);
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.solution().orElseThrow().totalChange()).isEqualTo(1_000_000_001);
  }

  @Test
  void provesPlainInfeasibilityAtAnySize() {
    assertThat(
            solvers()
                .solve(triangle(1_000_000_000).maxDeviation(0).maxTerms(0).build(), MIP)
                .status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void whenCancelledKeepsItsStartAndTheBound() {
    Random random = new Random(2);
    List<Generator> generators =
        Stream.generate(
                () ->
                    Generator.ofOnes(
                        70, IntStream.range(0, 70).filter(i -> random.nextInt(3) == 0).toArray()))
            .limit(300)
            .toList();
    Problem problem =
        Problem.builder(random.longs(70, 10, 30).toArray(), GeneratorSet.of(70, generators))
            .build();
    Result start = Result.builder(problem).solution(List.of(Term.of(generators.get(0), 5))).build();
    AtomicInteger polls = new AtomicInteger();
    Result result =
        solvers()
            .improve(
                start,
                Run.start(
                    MIP.toBuilder().cancellation(() -> polls.incrementAndGet() > 500).build()));
    assertThat(result.stoppedEarly()).isTrue();
    assertThat(result.solution().orElseThrow().cost())
        .isLessThanOrEqualTo(start.solution().orElseThrow().cost());
    assertThat((double) result.costBound())
        .isGreaterThanOrEqualTo(result.relaxation().orElseThrow() - 1e-6);
  }
}
