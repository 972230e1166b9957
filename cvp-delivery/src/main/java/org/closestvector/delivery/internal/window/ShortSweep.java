package org.closestvector.delivery.internal.window;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.closestvector.api.internal.Tensions;

/** Spends a time that is too short for the map. Crossing only a part of it may then miss less. */
final class ShortSweep {
  /** Leaves that travel for longer than this share of the time would deliver little. */
  private static final double MOST_TRAVEL = 0.7;

  private static final int WIDTHS = 6;

  /** Of the map's sum. A smaller gain is not worth the proof that the whole sweep has. */
  private static final double NOTABLE_GAIN = 0.01;

  private ShortSweep() {}

  /**
   * The widest sweep that there is time for, and the best narrower one if it misses clearly less.
   */
  static List<Schedule> candidates(
      Sweep whole, long time, Function<Tensions, Optional<Tensions.Least>> solver) {
    int most =
        (int) Math.min(whole.columns - 1, MOST_TRAVEL * (double) time / (double) whole.crossing);
    Optional<Schedule> widest =
        Schedule.closest(
            whole.longestTravel() <= time ? whole : whole.narrowed(most), time, solver);
    if (widest.isEmpty()) {
      return List.of();
    }
    List<Schedule> candidates = List.of(widest.get());
    double toBeat = whole.missedShare(widest.get().delivered()) - NOTABLE_GAIN;
    for (int steps :
        IntStream.range(0, WIDTHS).map(k -> most - most * k / WIDTHS).distinct().toArray()) {
      Sweep part = whole.narrowed(steps);
      boolean isNew = !Arrays.equals(part.target, widest.get().sweep().target);
      Optional<Schedule> found =
          (isNew && whole.missedShare(part.target) < toBeat)
              ? Schedule.closest(part, time, solver)
              : Optional.empty();
      if (found.isPresent() && whole.missedShare(found.get().delivered()) < toBeat) {
        candidates = List.of(widest.get(), found.get());
        toBeat = whole.missedShare(found.get().delivered());
      }
    }
    return candidates;
  }
}
