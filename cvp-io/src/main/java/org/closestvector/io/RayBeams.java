package org.closestvector.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.Supplier;
import org.closestvector.api.InputException;
import org.closestvector.api.Messages;
import org.closestvector.api.internal.Numbers;
import org.closestvector.delivery.internal.IsocentreMove;
import org.closestvector.io.internal.plans.Rays;

/** Lays the beams of a dose engine, whose rows are its own, under a machine's leaves. */
final class RayBeams {

  private RayBeams() {}

  /** They share one move of the isocentre, or none. Other beams stay as they are. */
  static List<Beam> onto(List<Beam> beams, Machine machine, boolean keepIsocentre) {
    List<Beam> loose = beams.stream().filter(beam -> beam.needsLeaves(machine)).toList();
    PrimitiveIterator.OfDouble shifts =
        Arrays.stream(
                shifts(loose, machine)
                    .filter(move -> !keepIsocentre)
                    .orElse(new double[loose.size()]))
            .iterator();
    List<Beam> placed = new ArrayList<>();
    for (Beam beam : beams) {
      Supplier<Beam> laid =
          () -> beam.onLeaves(shifts.nextDouble(), machine.model()::over).withMachine(machine);
      if (!beam.needsLeaves(machine)) {
        placed.add(beam);
      } else {
        placed.add(
            beam.number().isEmpty()
                ? laid.get()
                : Messages.naming("beam " + beam.number().getAsInt(), laid));
      }
    }
    return placed;
  }

  /** An isocentre that is not known cannot be moved. */
  private static Optional<double[]> shifts(List<Beam> beams, Machine machine) {
    return beams.stream().anyMatch(beam -> beam.isocentre().isEmpty())
        ? Optional.empty()
        : IsocentreMove.shifts(
            beams.stream()
                .map(
                    beam ->
                        new IsocentreMove.Rows(
                            beam.rays().orElseThrow().home(), beam.setup().supineAngles()))
                .toList(),
            machine.model().leaves());
  }

  /** Says how placed beams lie under the leaves. */
  static List<String> notes(List<Beam> all, Machine machine) {
    List<Beam> beams = all.stream().filter(beam -> beam.rays().isPresent()).toList();
    List<String> notes = new ArrayList<>();
    if (beams.stream().anyMatch(beam -> beam.rowShift() != 0)) {
      notes.add(moved(beams));
    } else if (beams.stream()
        .anyMatch(
            beam ->
                !IsocentreMove.liesOn(
                    beam.rays().orElseThrow().home(), 0, machine.model().leaves()))) {
      notes.add(
          "the isocentre stays where it is"
              + (beams.stream().anyMatch(beam -> beam.isocentre().isEmpty())
                  ? ", since it is not stated"
                  : shifts(beams, machine).isPresent()
                      ? ""
                      : ", since no one move lays the rows of every beam on the leaves")
              + "; leaves straddle the rows, and give each bixel its share of their area");
    }
    if (beams.stream().anyMatch(RayBeams::jutsOut)) {
      notes.add(
          "some rays lie beyond the outer leaves of "
              + Messages.quote(machine.name())
              + ", and get no fluence");
    }
    return notes;
  }

  private static boolean jutsOut(Beam beam) {
    return beam.rays()
        .map(Rays::place)
        .filter(rows -> !beam.placement().leaves().cover(rows.y(0), rows.y(rows.rows())))
        .isPresent();
  }

  private static String moved(List<Beam> beams) {
    Beam first = beams.get(0);
    double along = IsocentreMove.of(first.setup().supineAngles(), first.rowShift())[2];
    boolean shared = beams.stream().map(Beam::isocentre).distinct().count() == 1;
    return "moved the isocentre"
        + (shared ? "" : " of each beam")
        + " by "
        + Numbers.rounded(Math.abs(first.rowShift()), 6)
        + " mm towards the "
        + (along > 0 ? "head" : "feet")
        + (shared ? ", to " + Numbers.point(first.isocentre()) : "")
        + ", so that the rows lie on the leaves; set the patient up there, or give"
        + " --keep-isocentre";
  }

  /** Says what averaging their maps onto the leaves did. It must lose no row. */
  static Optional<String> averaging(List<Beam> beams) {
    if (beams.stream().anyMatch(RayBeams::jutsOut)) {
      throw new InputException(
          "its rows reach beyond the machine's outer leaves; choose another machine, or let cvp"
              + " optimize plan without those rays");
    }
    DoubleSummaryStatistics outside =
        beams.stream()
            .flatMap(
                beam ->
                    beam
                        .rays()
                        .filter(rays -> !rays.areRowsOf(beam.placement()))
                        .map(rays -> rays.outside(beam.placement()))
                        .stream())
            .mapToDouble(Double::doubleValue)
            .summaryStatistics();
    return outside.getCount() == 0
        ? Optional.empty()
        : Optional.of(
            "each leaf takes the mean of the rows under it"
                + (outside.getMax() < Numbers.LEAST_PRINTED_SHARE
                    ? ""
                    : ", which puts up to "
                        + Numbers.percent(outside.getMax())
                        + " of a beam's fluence outside the rays, where its dose is not known; cvp"
                        + " optimize avoids that"));
  }
}
