package com.example.plugin;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.closestvector.api.Fit;
import org.closestvector.api.Generator;
import org.closestvector.api.Listing;
import org.closestvector.api.Problem;
import org.closestvector.api.Result;
import org.closestvector.api.Solution;
import org.closestvector.api.Solver;
import org.closestvector.api.SolverContext;
import org.closestvector.api.Term;

/** Offers {@code --solver greedy}: takes each generator in turn, as often as it fits the target. */
@AutoService(Solver.class)
public final class GreedySolver implements Solver {
  @Override
  public String name() {
    return "greedy";
  }

  @Override
  public String description() {
    return "takes each listed generator as often as it fits under the target";
  }

  @Override
  public Fit fit(Problem problem) {
    return problem.generators().view(Listing.class).isPresent()
        ? Fit.onRequest()
        : Fit.none("it needs listed generators");
  }

  @Override
  public Result solve(Problem problem, SolverContext context) {
    long[] missing = problem.target();
    List<Term> terms = new ArrayList<>();
    for (Generator generator :
        problem.generators().view(Listing.class).orElseThrow().generators()) {
      long times = Arrays.stream(generator.ones()).mapToLong(i -> missing[i]).min().orElse(0);
      if (times > 0) {
        terms.add(Term.of(generator, times));
        if (Solution.keepsBudgets(problem, terms)) {
          Arrays.stream(generator.ones()).forEach(i -> missing[i] -= times);
        } else {
          terms.remove(terms.size() - 1);
        }
      }
    }
    return Result.builder(problem).solution(terms).build();
  }
}
