package org.closestvector.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class SolversTest {
  private static final Generator BOTH = Generator.ofOnes(2, 0, 1);
  private static final Problem PROBLEM =
      Problem.builder(new long[] {1, 2}, GeneratorSet.of(2, List.of(BOTH))).build();
  private static final Option<Integer> WEIGHT = Option.count("weight", "the coefficient to use", 1);

  private record Fake(String name, Fit fit, Function<SolverContext, Result> answer)
      implements Solver {
    @Override
    public String description() {
      return "a test double";
    }

    @Override
    public List<Option<?>> options() {
      return List.of(WEIGHT);
    }

    @Override
    public Fit fit(Problem problem) {
      return fit;
    }

    @Override
    public Result solve(Problem problem, SolverContext context) {
      return answer.apply(context);
    }
  }

  private static Solvers solvers(Solver... all) {
    return Solvers.of(List.of(all), List.of());
  }

  private static Result weighted(SolverContext context) {
    return Result.builder(PROBLEM).solution(List.of(Term.of(BOTH, context.option(WEIGHT)))).build();
  }

  @Test
  void automaticSelectionPoolsResultsAndStopsAtAProof() {
    Result result =
        solvers(
                new Fake(
                    "a-slow",
                    Fit.exhaustive(),
                    context -> {
                      throw new AssertionError();
                    }),
                new Fake("b-guess", Fit.heuristic().withOption(WEIGHT, 2), SolversTest::weighted),
                new Fake(
                    "c-missing",
                    Fit.bounding(),
                    context -> {
                      throw new UnavailableException("no library", null);
                    }),
                new Fake(
                    "d-bound",
                    Fit.bounding(),
                    context -> Result.builder(PROBLEM).costBound(1).build()))
            .solve(PROBLEM);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.solver()).isEqualTo("b-guess");
    assertThat(result.solution().orElseThrow().beamOnTime()).isEqualTo(2);
    assertThat(result.notes()).containsExactly("no library");
  }

  @Test
  void faultySolversAreNamed() {
    Problem other = PROBLEM.toBuilder().build();
    List<Function<SolverContext, Result>> faults =
        List.of(
            context -> null,
            context -> {
              throw new IllegalStateException();
            },
            context -> Result.builder(other).build(),
            context ->
                Result.builder(PROBLEM)
                    .solution(List.of(Term.of(Generator.ofOnes(2, 1), 1)))
                    .build());
    for (var fault : faults) {
      assertThatThrownBy(() -> solvers(new Fake("bad", Fit.exact(), fault)).solve(PROBLEM))
          .isInstanceOf(ProviderException.class)
          .hasMessageStartingWith("solver 'bad'");
    }
  }

  @Test
  void badChoicesGetAdvice() {
    Solver guess = new Fake("guess", Fit.heuristic(), SolversTest::weighted);
    Solvers solvers =
        solvers(guess, new Fake("picky", Fit.none("it needs luck"), SolversTest::weighted));
    assertThatThrownBy(() -> solvers.solve(PROBLEM, Settings.builder().solver("gess").build()))
        .hasMessageContaining("did you mean 'guess'");
    assertThatThrownBy(() -> solvers.solve(PROBLEM, Settings.builder().solver("picky").build()))
        .hasMessageContaining("it needs luck; try guess");
    assertThatThrownBy(
            () -> solvers.solve(PROBLEM, Settings.builder().option("wieght", "1").build()))
        .hasMessageContaining("did you mean 'weight'");
    assertThatThrownBy(
            () -> solvers.solve(PROBLEM, Settings.builder().option("weight", "x").build()))
        .hasMessageContaining("whole number");
    assertThatThrownBy(() -> solvers.with(guess)).hasMessageContaining("taken by both");
  }
}
