package org.closestvector.imrt.internal.search;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.closestvector.api.Problem;
import org.closestvector.api.Run;
import org.closestvector.api.Solution;
import org.closestvector.api.SolverContext;
import org.closestvector.api.Term;
import org.closestvector.imrt.internal.Rules;
import org.closestvector.imrt.internal.SegmentSet;
import org.closestvector.imrt.internal.Work;
import org.closestvector.imrt.internal.decompose.Peeling;
import org.closestvector.imrt.internal.pricing.GuessedRules;

/**
 * One run of the search: builds first plans from the guides, and anneals unless one meets the
 * bound.
 */
final class Search {
  /** Steps at effort 1 for building first plans, and for annealing. */
  private static final double BUILDING_STEPS = 4e8;

  private static final double ANNEALING_STEPS = Population.p("steps", 1.2e9);

  /** Parallel parts of the building; fixed, so that the number of threads changes nothing. */
  private static final int BUILDERS = 2;

  /** A small map gets fewer steps: at most this many per bixel and slot. */
  private static final double MOST_STEPS_PER_CELL = 1e6;

  private static final int MOST_SLOTS = 2000;

  private final Problem problem;
  private final SegmentSet segments;
  private final Rules guessed;
  private final Guides guides;
  private final Run run;
  private final SplittableRandom random;
  private final long bound;
  private Solution best;

  Search(Problem problem, SegmentSet segments, Guides guides, SolverContext context) {
    this.problem = problem;
    this.segments = segments;
    this.guessed = GuessedRules.of(segments.rules());
    this.guides = guides;
    this.run = context.run();
    random = new SplittableRandom(run.settings().seed());
    bound = Math.max(guides.bound(), context.known().costBound());
    best = Solution.of(problem, List.of());
    context.known().solution().ifPresent(this::offer);
  }

  private void offer(Solution solution) {
    best = solution.isBetterThan(best) ? solution : best;
  }

  private boolean isOptimal() {
    return best.capExcess() == 0 && best.cost() == bound;
  }

  Solution run() {
    for (Solution guide : guides.optima()) {
      if (isAllowed(guide) && Solution.keepsBudgets(problem, guide.terms())) {
        offer(Solution.of(problem, guide.terms()));
      }
    }
    if (!isOptimal() && guessed.leastWidth() <= guessed.columns()) {
      if (problem.restrictsTerms()) {
        searchWithinBudget();
      } else {
        searchFreely();
      }
    }
    return best;
  }

  private boolean isAllowed(Solution guide) {
    return guide.terms().stream().allMatch(term -> segments.contains(term.generator()));
  }

  private long[] aim() {
    return guides.optima().isEmpty() ? problem.target() : guides.optima().get(0).delivered();
  }

  private double scaled(double steps, int slots) {
    return Math.min(
        steps, steps / ANNEALING_STEPS * MOST_STEPS_PER_CELL * problem.dimension() * slots);
  }

  private void searchFreely() {
    List<SplittableRandom> randoms = Stream.generate(random::split).limit(BUILDERS).toList();
    double steps = scaled(BUILDING_STEPS, 4) / BUILDERS;
    run.inParallel(BUILDERS, k -> peeled(problem, randoms.get(k), Work.of(run, steps)))
        .forEach(this::offer);
    for (Solution guide : guides.optima()) {
      if (!isOptimal() && guide.terms().size() < MOST_SLOTS) {
        offer(repaired(guide, Work.of(run, steps)));
      }
    }
    if (isOptimal() || best.terms().size() >= MOST_SLOTS) {
      return;
    }
    Layout layout =
        Layout.of(problem, segments.rules(), best.terms(), withSpares(best.terms().size()));
    Work work = Work.of(run, steps);
    new SegmentMoves(layout, guessed, work).descend(work::isLeft);
    offer(layout.toSolution());
    if (!isOptimal() && run.settings().effort() > 0) {
      double lightest = (double) best.terms().stream().mapToLong(Term::coefficient).min().orElse(1);
      double annealing = scaled(ANNEALING_STEPS, 4) * 0.6 * run.settings().effort();
      offer(
          new Population(guessed, run, random)
              .anneal(
                  List.of(layout, layout.copy()),
                  Population.p("fhot", 0.3) * lightest,
                  Population.p("fcold", 0.08) * lightest,
                  annealing)
              .toSolution());
    }
  }

  private static int withSpares(int slots) {
    return slots + 4 + slots / 4;
  }

  /** The best of as many peelings as the work allows, and of at least one. */
  private Solution peeled(Problem posed, SplittableRandom chance, Work work) {
    Peeling peeling = new Peeling(guessed, chance, work);
    Solution found = null;
    do {
      Solution next =
          Solution.of(posed, peeling.peel(aim(), problem.maxBeamOn().orElse(Long.MAX_VALUE)));
      found = found == null || next.isBetterThan(found) ? next : found;
      work.spend(problem.dimension());
    } while (work.isLeft()
        && !(found.cost() == bound
            && guides.optima().stream()
                .map(Solution::beamOnTime)
                .anyMatch(Long.valueOf(found.beamOnTime())::equals)));
    return found;
  }

  /** A guide's segments, each one that is not allowed replaced by the best that is. */
  private Solution repaired(Solution guide, Work work) {
    Layout layout =
        Layout.of(problem, segments.rules(), guide.terms(), withSpares(guide.terms().size()));
    SegmentMoves moves = new SegmentMoves(layout, guessed, work);
    for (int slot = 0; slot < guide.terms().size() && !work.isStopped(); slot++) {
      if (layout.segment(slot) == null) {
        moves.refill(slot, layout.weight[slot]);
      }
    }
    moves.descend(work::isLeft);
    return layout.toSolution();
  }

  private void searchWithinBudget() {
    Founders founders =
        new Founders(
            problem,
            segments.rules(),
            guessed,
            aim(),
            guides.optima().stream().findFirst().map(Solution::beamOnTime));
    int slots = founders.slots();
    if (slots == 0) {
      return;
    }
    double steps = scaled(ANNEALING_STEPS, slots) * run.settings().effort();
    int size =
        steps == 0
            ? 1
            : 2
                * (int)
                    Math.max(
                        1,
                        Math.min(
                            32,
                            Math.sqrt(
                                steps
                                    / segments.rules().rows()
                                    / slots
                                    / Population.p("pop", 1e5))));
    List<SplittableRandom> randoms = Stream.generate(random::split).limit(size).toList();
    List<Layout> layouts =
        run.inParallel(size, k -> founders.create(randoms.get(k), Work.of(run, 0)));
    layouts.forEach(layout -> offer(layout.toSolution()));
    if (steps > 0 && !isOptimal()) {
      double mean = (double) Math.max(1, layouts.get(0).time()) / slots;
      offer(
          new Population(guessed, run, random)
              .anneal(
                  layouts,
                  Population.p("hot", 0.4) * mean,
                  Population.p("cold", 0.03) * mean,
                  steps)
              .toSolution());
    }
  }
}
