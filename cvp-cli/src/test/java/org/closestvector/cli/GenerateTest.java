package org.closestvector.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.closestvector.api.Generator;
import org.closestvector.api.GeneratorSet;
import org.closestvector.api.Listing;
import org.closestvector.api.Problem;
import org.closestvector.api.Result;
import org.closestvector.api.Solvers;
import org.closestvector.io.internal.generate.Formula;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GenerateTest {
  @TempDir Path folder;

  private static long leastUnsatisfied(Formula formula) {
    return IntStream.range(0, 1 << formula.variables())
        .mapToLong(
            truth ->
                formula.clauses().stream()
                    .filter(
                        clause ->
                            clause.stream()
                                .noneMatch(
                                    literal ->
                                        ((truth >> (Math.abs(literal) - 1) & 1) == 1)
                                            == literal > 0))
                    .count())
        .min()
        .orElseThrow();
  }

  @Test
  void theReductionCountsUnsatisfiedClauses() throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      Formula formula = Formula.random(3 + seed / 2, seed);
      Path dimacs =
          Files.writeString(
              folder.resolve("formula.cnf"),
              "c random\np cnf "
                  + formula.variables()
                  + " "
                  + formula.clauses().size()
                  + "\n"
                  + formula.clauses().stream()
                      .map(
                          clause ->
                              clause.get(0) + " " + clause.get(1) + " " + clause.get(2) + " 0\n")
                      .collect(Collectors.joining()));
      var result =
          Cvp.piped(Cvp.run("generate 3sat6 --dimacs", dimacs).out(), "solve - --json").result();
      assertThat(result.get("status").asText()).isEqualTo("optimal");
      assertThat(result.get("objective").asLong()).isEqualTo(leastUnsatisfied(formula));
    }
  }

  /**
   * Small formulas of this kind are all satisfiable, so this pins the gadgets for any assignment.
   */
  @Test
  void eachAssignmentCostsItsUnsatisfiedClauses() {
    Formula formula = Formula.random(4, 1);
    Problem problem = formula.toProblem();
    List<Generator> generators =
        problem.generators().view(Listing.class).orElseThrow().generators();
    Solvers solvers = Solvers.discover();
    for (int bits = 0; bits < 16; bits++) {
      int truth = bits;
      IntPredicate holds = literal -> ((truth >> (Math.abs(literal) - 1) & 1) == 1) == literal > 0;
      List<Generator> chosen =
          IntStream.range(0, generators.size())
              .filter(
                  j ->
                      j >= 3 * formula.clauses().size()
                          || holds.test(formula.clauses().get(j / 3).get(j % 3)))
              .mapToObj(generators::get)
              .toList();
      Result result =
          solvers.solve(
              problem.toBuilder().generators(GeneratorSet.of(problem.dimension(), chosen)).build());
      assertThat(result.solution().orElseThrow().totalChange())
          .isEqualTo(
              formula.clauses().stream()
                  .filter(clause -> clause.stream().noneMatch(holds::test))
                  .count());
    }
  }

  @Test
  void otherFormulasAreRefused() throws IOException {
    Cvp run =
        Cvp.run(
            "generate 3sat6 --dimacs",
            Files.writeString(folder.resolve("few.cnf"), "p cnf 3 1\n1 2 3 0\n"));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("few.cnf", "exactly 3 times");
  }

  @Test
  void theSeedDecidesTheInstance() {
    for (String kind : List.of("fluence", "random", "3sat6")) {
      assertThat(Cvp.run("generate --seed 1", kind).out())
          .isEqualTo(Cvp.run("generate --seed 1", kind).out())
          .isNotEqualTo(Cvp.run("generate --seed 2", kind).out());
    }
  }

  @Test
  void lpEqualsFlowOnIntervals() {
    for (int seed = 0; seed < 30; seed++) {
      String problem =
          Cvp.run(
                  "generate random --intervals --dimension 80 --generators 150 --density 0.05"
                      + " --seed",
                  seed)
              .out();
      String flags = "solve - --json --mu 2 --nu 0." + seed + " --max-deviation " + (6 + seed / 2);
      var lp = Cvp.piped(problem, flags, "--solver lp").result();
      var flow = Cvp.piped(problem, flags, "--solver flow").result();
      assertThat(List.of(lp.path("status"), lp.path("objective")))
          .isEqualTo(List.of(flow.path("status"), flow.path("objective")));
    }
  }
}
