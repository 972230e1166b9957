package org.closestvector.imrt.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.closestvector.api.Run;
import org.closestvector.imrt.internal.Rules;
import org.closestvector.imrt.internal.Work;

/**
 * Population annealing. Leaves adapt to the weights so closely that no single weight can move, so
 * several layouts cool side by side, and the worse ones give way to copies of the better ones with
 * changed weights. Members have their own random numbers, so threads do not affect the outcome.
 */
final class Population {
  static double p(String name, double value) {
    return Double.parseDouble(System.getProperty(name, "" + value));
  }

  private static final int GENERATIONS = (int) p("gen", 60);
  private static final int MOVES_PER_SWEEP = 8;

  private record Member(Layout layout, double energy) {}

  private final Rules guessed;
  private final int leastWidth;
  private final Run run;
  private final SplittableRandom random;

  Population(Rules guessed, Run run, SplittableRandom random) {
    this.guessed = guessed;
    this.leastWidth = guessed.leastWidth();
    this.run = run;
    this.random = random;
  }

  /** Cools the layouts between two temperatures in this many steps, and returns the best. */
  Layout anneal(List<Layout> founders, double hot, double cold, double steps) {
    List<Layout> layouts = founders;
    for (int generation = 0; generation <= GENERATIONS; generation++) {
      double done = run.shouldStop() ? 1 : (double) generation / GENERATIONS;
      double temperature = hot * StrictMath.pow(cold / hot, done);
      List<Layout> current = layouts;
      List<SplittableRandom> randoms =
          Stream.generate(random::split).limit(current.size()).toList();
      double each = steps / GENERATIONS / current.size();
      List<Member> ranked =
          new ArrayList<>(
              run.inParallel(
                  current.size(),
                  k ->
                      live(
                          current.get(k),
                          done < 1 ? temperature : 0,
                          randoms.get(k),
                          new Work(each, run::shouldStop))));
      ranked.sort(Comparator.comparingDouble(Member::energy));
      run.progress(done);
      if (done == 1) {
        return ranked.get(0).layout();
      }
      layouts =
          offspring(
              ranked,
              Math.max(2, (int) (founders.size() * (1 - p("shrink", 0.7) * done)) & ~1),
              temperature);
    }
    throw new AssertionError("the last generation returns");
  }

  private List<Layout> offspring(List<Member> ranked, int size, double temperature) {
    int survivors = Math.max(1, (int) (size * p("surv", 0.5)));
    List<Layout> next = new ArrayList<>();
    for (int rank = 0; rank < size; rank++) {
      Layout layout = ranked.get(rank % survivors).layout();
      if (rank >= survivors) {
        layout = layout.copy();
        WeightMoves.mutate(layout, p("mut", 1) * temperature, random);
      }
      next.add(layout);
    }
    return next;
  }

  /** One generation; the energy is the mean over its second half, when the leaves have settled. */
  private Member live(Layout layout, double temperature, SplittableRandom chance, Work work) {
    LeafMoves leaves = new LeafMoves(layout, leastWidth, chance, work);
    SegmentMoves segments = new SegmentMoves(layout, guessed, work);
    double sum = 0;
    int samples = 0;
    long pricing = 0;
    for (int sweep = 1; work.isLeft(); sweep++) {
      leaves.sweep(temperature, MOVES_PER_SWEEP);
      if (sweep % (int) p("tune", 4) == 0) {
        WeightMoves.tune(layout, work);
      }
      if ((double) pricing < p("price", 0.1) * (double) work.spent()) {
        pricing -= work.spent();
        int slot = chance.nextInt(layout.slots);
        if (layout.weight[slot] > 0 && layout.area[slot] > 0) {
          segments.tryRefill(slot, layout.weight[slot]);
        } else {
          segments.open(slot);
        }
        pricing += work.spent();
      }
      if (work.share() > 0.5) {
        sum += layout.energy();
        samples++;
      }
    }
    if (temperature == 0) {
      WeightMoves.tune(layout, work);
    }
    return new Member(layout, samples == 0 || temperature == 0 ? layout.energy() : sum / samples);
  }
}
