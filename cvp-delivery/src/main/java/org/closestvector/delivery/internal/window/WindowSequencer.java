package org.closestvector.delivery.internal.window;

import com.google.common.primitives.ImmutableLongArray;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.closestvector.api.InputException;
import org.closestvector.api.Run;
import org.closestvector.api.internal.Limits;
import org.closestvector.api.internal.Tensions;
import org.closestvector.delivery.internal.BeamSetup;
import org.closestvector.delivery.internal.Collimator;
import org.closestvector.delivery.internal.DeliveredBeam;
import org.closestvector.delivery.internal.head.Lengths;
import org.closestvector.delivery.internal.head.Placement;
import org.closestvector.delivery.internal.motion.Motion;
import org.closestvector.delivery.internal.motion.MotionGrid;
import org.closestvector.delivery.internal.motion.Timeline;

/**
 * Sequences a map as a sliding window. The flow schedules an ideal sweep. Control points are taken
 * from that, and then fitted to make up for their spacing, the gap and any leakage.
 */
public final class WindowSequencer {
  /** Rounding to this many levels changes a map by about a hundredth of a percent. */
  public static final long FINE_LEVELS = 10_000;

  /** Beyond these, there is one for each column that a leaf could cross in the time. */
  private static final int FEWEST_INTERVALS = 24;

  private static final double NOTABLE_ERROR = 0.002;
  private static final int REFINEMENT = 4;

  /** Where a cap on MU lowers the dose rate, the time may grow this many times. */
  private static final double MOST_SLOWING = 4;

  /** Keeps the rounding of metersets from passing a limit on time. */
  private static final double SAFE = 1 - 1e-5;

  private final WindowRequest request;
  private final MotionGrid grid;
  private final Run run;
  private final Function<Tensions, Optional<Tensions.Least>> solver;

  /** The schedule in which the map is met soonest, at some share of the dose rate. */
  private record Paced(double share, double unit, Sweep sweep, Schedule schedule) {
    double mu() {
      return (double) schedule.time() * unit;
    }
  }

  public WindowSequencer(WindowRequest request, Tensions.Minimiser flow, Run run) {
    this.request = request;
    this.run = run;
    grid = new MotionGrid(request.head(), request.ratings().movingGap(), request.place());
    // There is no plan without a schedule, so only the fit heeds the clock.
    solver = tensions -> flow.minimise(tensions, () -> false);
  }

  public WindowPlan sequence() {
    Paced full = paced(1, 0);
    double mostMu = request.maxMu().orElse(Double.POSITIVE_INFINITY);
    if (full.mu() == 0 || mostMu == 0) {
      return WindowPlan.of(
          request,
          new DeliveredBeam(
              0,
              "",
              BeamSetup.USUAL,
              Collimator.of(grid.map.leaves(), grid.head),
              List.of(),
              OptionalDouble.of(0)));
    }
    double mostSeconds = request.maxTime().orElse(Double.POSITIVE_INFINITY) * SAFE;
    Paced paced = withLeak(full, Math.min(mostMu, mostSeconds * request.muPerSecond()));
    if (paced.mu() > mostMu) {
      paced = slowed(paced, mostMu, request.maxTime().isPresent() ? mostSeconds : patience(paced));
    }
    long time =
        (long)
            Math.min(
                (double) paced.schedule.time(),
                Math.min(mostMu, mostSeconds * paced.share * request.muPerSecond()) / paced.unit);
    return within(paced, Math.max(1, time), mostMu, mostSeconds);
  }

  private Paced paced(double share, double leak) {
    double crossing = share * request.muPerSecond() * request.crossingTime();
    double levels =
        Math.max(1, Math.ceil(crossing / request.map().max() * (double) request.levels()));
    if (request.map().max() == 0) {
      levels = 1;
    }
    double unit = crossing / levels;
    if (Math.max(levels, request.map().max() / unit) > Limits.ENTRY / 1000.0) {
      throw new InputException(
          "its MU are out of all proportion to the dose rate and the leaf speed; check"
              + " --mu-per-unit");
    }
    double open = 1 - request.ratings().transmission();
    Sweep sweep = sweep(SweepModel.levels(request.map(), unit * open, leak), (long) levels);
    return new Paced(
        share,
        unit,
        sweep,
        Schedule.quickest(sweep, solver).orElseThrow(WindowSequencer::conflict));
  }

  private Sweep sweep(long[] target, long crossing) {
    Placement place = request.place();
    int span =
        (int)
            Math.min(
                place.columns(), request.head().span() / place.bixelWidth() + Lengths.TOLERANCE);
    return new Sweep(
        place.columns(),
        target,
        crossing,
        span,
        !request.head().interdigitation(),
        request.tongueAndGroove());
  }

  private static InputException conflict() {
    return new InputException(
        "no sliding window meets the map under these constraints; drop tongue-and-groove or"
            + " interleaf-distance");
  }

  /** Every cell gets the transmission of all MU, which in turn fall with what is left to give. */
  private Paced withLeak(Paced tight, double mostMu) {
    double transmission = request.ratings().transmission();
    Paced paced = tight;
    double tried = -1;
    for (int round = 0; round < 3 && transmission > 0; round++) {
      double leak = transmission * Math.min(mostMu, paced.mu());
      if (leak == tried) {
        break;
      }
      tried = leak;
      Paced next = paced(tight.share, leak);
      paced = next.mu() > 0 ? next : paced;
    }
    return paced;
  }

  /** How long a beam may take to save MU: no longer than a source that moves, if that is longer. */
  private double patience(Paced paced) {
    double quickest = paced.mu() / request.muPerSecond();
    OptionalDouble source =
        request.source().filter(DeliveredBeam::isDynamic).isPresent()
            ? request.sourceTime()
            : OptionalDouble.empty();
    return Math.max(quickest, SAFE * source.orElse(MOST_SLOWING * quickest));
  }

  /** A lower dose rate spends fewer MU on travel. This is the highest that keeps the cap. */
  private Paced slowed(Paced full, double mostMu, double mostSeconds) {
    double leak = request.ratings().transmission() * mostMu;
    double low = Math.min(1, mostMu / mostSeconds / request.muPerSecond());
    double high = 1;
    Paced best = paced(low, leak);
    for (int round = 0; round < 10 && low < high && best.mu() <= mostMu; round++) {
      Paced middle = paced((low + high) / 2, leak);
      if (middle.mu() <= mostMu) {
        best = middle;
        low = middle.share;
      } else {
        high = middle.share;
      }
    }
    return best.mu() > 0 ? best : full;
  }

  private WindowPlan within(Paced paced, long time, double mostMu, double mostSeconds) {
    List<Schedule> schedules =
        time >= paced.schedule.time()
            ? List.of(paced.schedule)
            : ShortSweep.candidates(paced.sweep, time, solver);
    return schedules.stream()
        .map(schedule -> following(paced, schedule, time, mostMu, mostSeconds))
        .min(Comparator.comparingDouble(WindowPlan::relativeError))
        .orElseThrow(WindowSequencer::conflict);
  }

  private WindowPlan following(
      Paced paced, Schedule best, long time, double mostMu, double mostSeconds) {
    boolean met = time >= paced.schedule.time();
    Sweep sweep = best.sweep();
    Schedule smooth = request.smoothness() > 0 ? best.smoothest(time, solver).orElseThrow() : best;
    WindowPlan plan = written(paced, smooth, time, mostMu, mostSeconds);
    if (sweep != paced.sweep || paced.share < 1 || request.ratings().transmission() > 0) {
      return plan;
    }
    return plan.following(
        new SweepModel(
            paced.unit,
            sweep.crossing,
            time,
            ImmutableLongArray.copyOf(met ? new long[0] : best.delivered()),
            ImmutableLongArray.copyOf(met ? new long[0] : best.prices())));
  }

  /** A steep map needs more control points, which shows in its error. */
  private WindowPlan written(
      Paced paced, Schedule schedule, long time, double mostMu, double mostSeconds) {
    double seconds =
        Math.min(mostSeconds, (double) time * paced.unit / paced.share / request.muPerSecond());
    IntFunction<WindowPlan> withIntervals =
        intervals -> {
          Motion motion =
              new Motion(
                  grid,
                  new Timeline(
                      Collections.nCopies(
                          intervals, new Timeline.Interval(0, seconds / intervals, 0)),
                      request.ratings(),
                      0,
                      mostMu,
                      grid.head.canClose() && paced.share == 1,
                      !grid.head.canClose() && grid.head.yJaws() && !request.tongueAndGroove()));
          motion.setRates(paced.share);
          ScheduledMotion.fill(motion, schedule, (double) time);
          return new WindowFit(request, motion, run).best();
        };
    int most = request.ratings().controlPoints() - 1;
    int few =
        request.tongueAndGroove()
            ? most
            : (int)
                Math.min(
                    most, Math.max(FEWEST_INTERVALS, Math.ceil(seconds / request.crossingTime())));
    WindowPlan plan = withIntervals.apply(few);
    double ideal = paced.sweep.missedShare(schedule.delivered());
    boolean gains = true;
    for (int count = few;
        gains && count < most && plan.relativeError() >= ideal + NOTABLE_ERROR; ) {
      count = Math.min(most, REFINEMENT * count);
      WindowPlan finer = withIntervals.apply(count);
      gains = finer.relativeError() < (ideal + plan.relativeError()) / 2;
      plan = finer.relativeError() < plan.relativeError() ? finer : plan;
    }
    return plan;
  }
}
