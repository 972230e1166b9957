package org.closestvector.imrt.internal.decompose;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.closestvector.api.Term;
import org.closestvector.imrt.Segment;
import org.closestvector.imrt.internal.Rules;
import org.closestvector.imrt.internal.Work;
import org.closestvector.imrt.internal.pricing.OpeningCosts;
import org.closestvector.imrt.internal.pricing.SegmentFinder;
import org.jspecify.annotations.Nullable;

/**
 * Peels allowed segments off a fluence under any constraints, aiming for a short beam-on time.
 *
 * <p>Each segment is priced so that it lowers the rows' complexities, the largest ones above all.
 * It never takes more than is there, and leaves every row a sum of openings of the least width.
 * Under constraints that let one opening stand alone, it therefore delivers all of the fluence.
 */
public final class Peeling implements Decomposer {
  /** The cost of a critical row's full progress. */
  private static final double UNIT = 1e9;

  private final Rules rules;
  private final int leastWidth;
  private final SplittableRandom random;
  private final Work work;
  private final SegmentFinder finder;
  private final OpeningCosts costs;

  /** The share of the largest complexity that a weight aims for. */
  private double pace;

  /** By how many weights a row may trail the most complex one and still count as urgent. */
  private double horizon;

  /** The reward for a bixel, and the pull toward one side, against a row's full progress. */
  private double areaReward;

  private double sweep;
  private double tidiness;

  public Peeling(Rules rules, SplittableRandom random, Work work) {
    this.rules = rules;
    this.leastWidth = rules.leastWidth();
    this.random = random;
    this.work = work;
    finder = new SegmentFinder(rules, work);
    costs = new OpeningCosts(rules.rows(), rules.columns());
  }

  /** Delivers as much of the fluence as it can within the time, whatever is left of the budget. */
  public List<Term> peel(long[] fluence, long time) {
    vary(1 / (24 + 40 * random.nextDouble()), 0.05);
    return peel(
        new Remainder(fluence, rules.columns(), leastWidth), time, Integer.MAX_VALUE, false);
  }

  @Override
  public @Nullable List<Term> decompose(long[] fluence, long time, int mostSegments) {
    vary((0.7 + 2 * random.nextDouble()) / mostSegments, 0.3);
    Remainder remainder = new Remainder(fluence, rules.columns(), leastWidth);
    List<Term> terms = peel(remainder, time, mostSegments, true);
    return remainder.largestComplexity() == 0 ? terms : null;
  }

  private void vary(double newPace, double mostTidiness) {
    pace = newPace;
    horizon = 1 + 4 * random.nextDouble();
    areaReward = 0.1 * random.nextDouble() / rules.columns();
    sweep = (random.nextBoolean() ? 1 : -1) * 0.9 * random.nextDouble() / rules.columns();
    tidiness = mostTidiness * random.nextDouble();
  }

  private List<Term> peel(Remainder remainder, long time, int mostSegments, boolean allOrNothing) {
    List<Term> terms = new ArrayList<>();
    long timeLeft = time;
    long limit = Long.MAX_VALUE;
    while (remainder.largestComplexity() > 0
        && timeLeft > 0
        && terms.size() < mostSegments
        && !work.isStopped()) {
      long largest = remainder.largestComplexity();
      if (allOrNothing
          && (largest > timeLeft
              || terms.size() + remainder.leastSegments() > mostSegments
              || !work.isLeft())) {
        break;
      }
      double share =
          allOrNothing ? Math.min(1, pace * mostSegments / (mostSegments - terms.size())) : pace;
      long weight =
          Math.max(1, Math.min(Math.min(limit, timeLeft), (long) ((double) largest * share)));
      price(remainder, weight);
      Segment segment = finder.find(costs, null);
      if (weight > 1
          && (segment == null
              || !advances(
                  remainder, segment, weight, allOrNothing ? timeLeft : largest + weight / 2))) {
        limit = weight * 3 / 4;
        continue;
      }
      if (segment == null) {
        break;
      }
      weight = Math.min(timeLeft, Math.max(weight, leastStep(remainder, segment, weight)));
      remainder.subtract(segment, weight);
      terms.add(Term.of(segment, weight));
      timeLeft -= weight;
      limit = LongMath.saturatedMultiply(weight, 2);
    }
    return terms;
  }

  /**
   * Whether most complex rows keep pace: with rules between rows, one of them is all one can ask.
   */
  private boolean advances(Remainder remainder, Segment segment, long weight, long deadline) {
    boolean any = false;
    for (int row = 0; row < rules.rows(); row++) {
      long gain =
          segment.isOpen(row)
              ? remainder.rise(row, segment.left(row), weight)
                  + remainder.fall(row, segment.right(row), weight)
                  - weight
              : 0;
      any |=
          remainder.complexity[row] + weight > remainder.largestComplexity() && 2 * gain >= weight;
      if (remainder.complexity[row] - gain > deadline - weight / 2) {
        return false;
      }
    }
    return any || segment.size() >= rules.columns();
  }

  /** A larger weight that the segment can take at full progress in every row, or the given one. */
  private long leastStep(Remainder remainder, Segment segment, long weight) {
    long least = Long.MAX_VALUE;
    for (int row = 0; row < rules.rows(); row++) {
      if (segment.isOpen(row)) {
        least =
            Math.min(
                least,
                Math.min(
                    remainder.step(row, segment.left(row)),
                    -remainder.step(row, segment.right(row))));
      }
    }
    for (int row = 0; row < rules.rows() && least > weight; row++) {
      if (segment.isOpen(row)) {
        remainder.prepare(row, least);
        least = remainder.reach[segment.left(row)] >= segment.right(row) ? least : weight;
      }
    }
    return least;
  }

  private void price(Remainder remainder, long weight) {
    long largest = remainder.largestComplexity();
    int columns = rules.columns();
    for (int row = 0; row < rules.rows(); row++) {
      remainder.prepare(row, weight);
      double lag = (double) (largest - remainder.complexity[row]) / (double) weight;
      double urgency =
          UNIT * (0.02 + StrictMath.exp(-lag / horizon)) * (1 + 0.1 * random.nextDouble());
      for (int position = 0; position <= columns; position++) {
        long step = remainder.step(row, position);
        double rise = (double) remainder.rise(row, position, weight) / (double) weight;
        double fall = (double) remainder.fall(row, position, weight) / (double) weight;
        // Steps on the leading side count for more, which sweeps the rows in unison.
        double worth = 0.51 + Math.abs(sweep) * (sweep > 0 ? columns - position : position);
        double left =
            rise * worth
                - 0.5 * (1 - rise)
                - areaReward * position
                + tidiness * Math.max(0, Remainder.flattening(step, weight));
        double right =
            fall * worth
                - 0.5 * (1 - fall)
                + areaReward * position
                + tidiness * Math.max(0, Remainder.flattening(-step, weight));
        costs.atLeft[row][position] =
            remainder.leftFits[position] ? (long) (-urgency * left) : OpeningCosts.FORBIDDEN;
        costs.atRight[row][position] =
            remainder.rightFits[position] ? (long) (-urgency * right) : OpeningCosts.FORBIDDEN;
        costs.reach[row][position] = remainder.reach[position];
      }
    }
    work.spend(25L * rules.rows() * columns);
  }
}
