package org.closestvector.io;

import static org.closestvector.io.PlanSetup.COLLIMATOR;
import static org.closestvector.io.PlanSetup.COUCH;
import static org.closestvector.io.PlanSetup.DISTANCE;
import static org.closestvector.io.PlanSetup.DOSE_RATE;
import static org.closestvector.io.PlanSetup.ENERGY;
import static org.closestvector.io.PlanSetup.FRACTIONS;
import static org.closestvector.io.PlanSetup.GANTRY;
import static org.closestvector.io.PlanSetup.ISOCENTRE;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.closestvector.api.InputException;
import org.closestvector.api.internal.Numbers;
import org.closestvector.delivery.internal.BeamSetup;
import org.closestvector.dicom.internal.PatientSetup;

/** The set-up of a new plan: what the user chose, and otherwise what each beam states. */
record MergedSetup(PlanSetup chosen, List<PlanSetup> own) {
  static MergedSetup of(PlanSetup chosen, List<Beam> beams) {
    return new MergedSetup(chosen, beams.stream().map(Beam::setup).toList());
  }

  /** A workspace's dose holds only for its own angles. */
  static MergedSetup keepingAngles(PlanSetup chosen, List<Beam> beams) {
    return of(chosen.withoutAngles(), beams);
  }

  PatientSetup patient() {
    return new PatientSetup(
        chosen.text(PlanSetup.NAME).orElse("Research^Phantom"),
        chosen.text(PlanSetup.ID).orElse("CVP-RESEARCH"),
        position(),
        chosen.text(PlanSetup.STUDY),
        chosen.text(PlanSetup.FRAME));
  }

  private String position() {
    return chosen
        .patientPosition()
        .or(() -> own.stream().flatMap(each -> each.patientPosition().stream()).findFirst())
        .orElse("HFS");
  }

  int fractions() {
    List<Double> counts =
        chosen.numbers(FRACTIONS).isEmpty()
            ? stated(FRACTIONS).stream().map(each -> each.get(0)).toList()
            : chosen.numbers(FRACTIONS);
    if (counts.size() > 1) {
      throw new InputException(
          "the beams differ in their number of fractions; write an RT Plan for each workspace");
    }
    return counts.isEmpty() ? 1 : counts.get(0).intValue();
  }

  /** The different values that the beams have for a key. */
  private List<List<Double>> stated(String key) {
    return own.stream()
        .map(each -> each.numbers(key))
        .filter(values -> !values.isEmpty())
        .distinct()
        .toList();
  }

  /** The beams' own set-ups, for the chosen patient position and about the chosen isocentre. */
  List<PlanSetup> framed() {
    String position = position();
    List<Double> anchor = stated(ISOCENTRE).stream().findFirst().orElse(List.of());
    return own.stream().map(its -> placed(its.turnedTo(position), anchor)).toList();
  }

  private PlanSetup placed(PlanSetup its, List<Double> anchor) {
    List<Double> point = isocentre(its.numbers(ISOCENTRE), anchor);
    return point.isEmpty() ? its : its.withIsocentre(point.get(0), point.get(1), point.get(2));
  }

  List<BeamSetup> beams() {
    List<PlanSetup> framed = framed();
    return IntStream.range(0, own.size()).mapToObj(beam -> beam(beam, framed.get(beam))).toList();
  }

  private BeamSetup beam(int beam, PlanSetup its) {
    BeamSetup usual = BeamSetup.USUAL;
    return new BeamSetup(
        number(GANTRY, beam, its).orElse(usual.gantry()),
        number(COLLIMATOR, beam, its).orElse(usual.collimator()),
        number(COUCH, beam, its).orElse(usual.couch()),
        number(ENERGY, beam, its).orElse(usual.energy()),
        number(DOSE_RATE, beam, its),
        its.isocentre(),
        number(DISTANCE, beam, its).orElse(usual.sourceDistance()));
  }

  private OptionalDouble number(String key, int beam, PlanSetup its) {
    OptionalDouble given = chosen.number(key, beam, own.size());
    return given.isPresent() ? given : its.number(key, 0, 1);
  }

  private List<Double> isocentre(List<Double> its, List<Double> anchor) {
    List<Double> given = chosen.numbers(ISOCENTRE);
    if (given.isEmpty() || its.isEmpty()) {
      return given.isEmpty() ? its : given;
    }
    return IntStream.range(0, its.size())
        .mapToObj(k -> given.get(k) + (its.get(k) - anchor.get(k)))
        .toList();
  }

  /** Says where the choices change what the beams state. */
  List<String> changes() {
    List<String> notes = new ArrayList<>();
    String position = position();
    if (own.stream().anyMatch(each -> !each.patientPosition().orElse(position).equals(position))) {
      notes.add(
          "converted the gantry, collimator and couch angles for the position "
              + position
              + ", so that beams and leaves meet the patient as planned");
    }
    if (!chosen.numbers(ISOCENTRE).isEmpty() && stated(ISOCENTRE).size() > 1) {
      notes.add(
          "the beams have several isocentres; --isocentre places the first, and the others keep"
              + " their distances from it");
    }
    if (!chosen.numbers(ISOCENTRE).isEmpty() && !own.isEmpty()) {
      List<Double> written = framed().get(0).isocentre();
      if (!written.equals(chosen.numbers(ISOCENTRE))) {
        notes.add(
            "the move holds for --isocentre too, so set the patient up at the RT Plan's "
                + Numbers.point(written));
      }
    }
    for (String key : List.of(GANTRY, COLLIMATOR, COUCH, ENERGY, DISTANCE)) {
      if (IntStream.range(0, own.size()).anyMatch(beam -> replaces(key, beam))) {
        notes.add("--" + key + " replaces the beams' own, for which the dose was planned");
      }
    }
    return notes;
  }

  private boolean replaces(String key, int beam) {
    OptionalDouble given = chosen.number(key, beam, own.size());
    OptionalDouble its = own.get(beam).number(key, 0, 1);
    return given.isPresent() && its.isPresent() && given.getAsDouble() != its.getAsDouble();
  }
}
