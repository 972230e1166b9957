package org.closestvector.dicom.internal;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.closestvector.api.InputException;
import org.closestvector.api.Messages;
import org.closestvector.delivery.internal.Aperture;
import org.closestvector.delivery.internal.Collimator;
import org.closestvector.delivery.internal.ControlPoint;
import org.closestvector.delivery.internal.DeliveredBeam;
import org.closestvector.formats.internal.dicom.Dataset;
import org.closestvector.formats.internal.dicom.Tag;

/** Turns a plan that was read into one with new segments. */
final class DerivedPlan {
  /** What new segments or a new author make stale, wherever it stands. */
  private static final Set<Tag> STALE =
      EnumSet.of(
          Tag.DOSE_REFERENCE_SEQUENCE,
          Tag.REFERENCED_DOSE_REFERENCE_SEQUENCE,
          Tag.REFERENCED_DOSE_SEQUENCE,
          Tag.PRESCRIPTION_DESCRIPTION,
          Tag.REFERENCED_REFERENCE_IMAGE_SEQUENCE,
          Tag.PLANNED_VERIFICATION_IMAGE_SEQUENCE,
          Tag.REVIEW_DATE,
          Tag.REVIEW_TIME,
          Tag.REVIEWER_NAME,
          Tag.MAC_PARAMETERS_SEQUENCE,
          Tag.DIGITAL_SIGNATURES_SEQUENCE,
          Tag.TRAILING_PADDING);

  private DerivedPlan() {}

  /** Refuses to write new segments for a beam that has two layers of leaves. */
  static void requireOneLayer(BeamItem source) {
    if (source.collimators().size() > 1) {
      throw new InputException(
          source.label()
              + " has two layers of leaves, and no plan is written for those: each row of a"
              + " segment moves freely, but each leaf of such a head covers two rows; leave out"
              + " --dicom");
    }
  }

  /** Refuses a beam whose wedge is made by jaws that also move between its control points. */
  static void requireStillWedgeJaws(BeamItem source) {
    if (!Modifiers.jawsMakeWedge(source.dataset, true)) {
      return;
    }
    DeliveredBeam beam = BeamDecoder.decode(source);
    List<ControlPoint> held = withHeldJaws(beam, beam).points();
    if (IntStream.range(0, held.size())
        .anyMatch(k -> !held.get(k).shape().isLike(beam.points().get(k).shape()))) {
      throw new InputException(
          source.label()
              + " has a dynamic wedge whose jaws move between its control points, and no plan is"
              + " written for that: the map holds their sweep, and the wedge would add it again;"
              + " leave out --dicom");
    }
  }

  private static void requireOneSegmentUnderWedge(BeamItem source, DeliveredBeam beam) {
    if (Modifiers.jawsMakeWedge(source.dataset, true) && beam.points().size() > 2) {
      throw new InputException(
          source.label()
              + " has a dynamic wedge, which sweeps once while the beam is on, so each of several"
              + " segments would get another part of it; give --max-segments 1");
    }
  }

  /** The beam with the jaws that are held where the source has them at first. */
  private static DeliveredBeam withHeldJaws(DeliveredBeam beam, DeliveredBeam source) {
    Aperture first = source.points().get(0).shape();
    Collimator devices = source.collimator();
    return beam.withPoints(
        beam.points().stream()
            .map(
                point ->
                    new ControlPoint(
                        point.weight(),
                        point.turn(),
                        new Aperture(
                            point.shape().layers(),
                            (devices.holdsJawsAlong() ? first : point.shape()).along(),
                            (devices.holdsJawsAcross() ? first : point.shape()).across())))
            .toList());
  }

  /** The fluence mode that dropping a beam's private attributes would lose. */
  static Optional<Dataset> privateMode(BeamItem beam) {
    return Messages.naming(beam.label(), () -> PrivateAttributes.fluenceMode(beam.dataset));
  }

  /** Changes the plan in place. Its beams that are not among the new ones stay as they are. */
  static Dataset of(Dataset plan, List<DeliveredBeam> beams) {
    for (BeamItem source : BeamItem.of(plan)) {
      privateMode(source)
          .ifPresent(mode -> source.dataset.put(Tag.PRIMARY_FLUENCE_MODE_SEQUENCE, List.of(mode)));
    }
    plan.purge(STALE);
    for (BeamItem source : BeamItem.of(plan)) {
      // The doses stated beside a meterset are stale too. What an MU means is not.
      source
          .references()
          .forEach(
              each ->
                  each.retain(
                      Tag.REFERENCED_BEAM_NUMBER,
                      Tag.BEAM_METERSET,
                      Tag.DOSE_CALIBRATION_CONDITIONS_SEQUENCE,
                      Tag.DOSE_CALIBRATION_CONDITIONS_VERIFIED_FLAG,
                      Tag.RADIATION_DEVICE_CONFIGURATION_AND_COMMISSIONING_KEY_SEQUENCE));
      beams.stream()
          .filter(beam -> source.treats() && beam.number() == source.number())
          .findFirst()
          .ifPresent(beam -> replace(plan, source, beam));
    }
    if (BeamItem.of(plan).stream().noneMatch(BeamItem::treats)) {
      throw new InputException("a plan needs at least one beam with a segment");
    }
    String sourceClass = plan.text(Tag.SOP_CLASS_UID);
    Dataset predecessor =
        new Dataset()
            .putUid(
                Tag.REFERENCED_SOP_CLASS_UID,
                sourceClass.isEmpty() ? Tag.RT_PLAN_STORAGE : sourceClass)
            .putUid(Tag.REFERENCED_SOP_INSTANCE_UID, plan.text(Tag.SOP_INSTANCE_UID))
            .put(Tag.RT_PLAN_RELATIONSHIP, "PREDECESSOR");
    // These describe the program and the series that the source came from.
    plan.remove(
        Tag.INSTANCE_CREATOR_UID,
        Tag.SERIES_DATE,
        Tag.SERIES_TIME,
        Tag.SERIES_DESCRIPTION,
        Tag.STATION_NAME,
        Tag.MANUFACTURER_MODEL_NAME,
        Tag.DEVICE_SERIAL_NUMBER,
        Tag.SOFTWARE_VERSIONS);
    return PlanIdentity.renew(plan.put(Tag.REFERENCED_RT_PLAN_SEQUENCE, List.of(predecessor)));
  }

  private static void replace(Dataset plan, BeamItem source, DeliveredBeam beam) {
    if (beam.points().isEmpty()) {
      leaveOut(plan, source);
    } else {
      requireOneSegmentUnderWedge(source, beam);
      dropStoredFluence(source.dataset);
      BeamEncoder.fill(source, withHeldJaws(beam, BeamDecoder.decode(source)));
      setMeterset(source, beam.monitorUnits());
    }
  }

  private static void leaveOut(Dataset plan, BeamItem source) {
    List<Dataset> references = source.references();
    for (Dataset group : plan.items(Tag.FRACTION_GROUP_SEQUENCE)) {
      removeItems(group, Tag.REFERENCED_BEAM_SEQUENCE, Tag.NUMBER_OF_BEAMS, references::contains);
    }
    plan.put(
        Tag.BEAM_SEQUENCE,
        plan.items(Tag.BEAM_SEQUENCE).stream()
            .filter(beam -> !beam.equals(source.dataset))
            .toList());
  }

  /** It is the fluence that the old leaves made. */
  private static void dropStoredFluence(Dataset beam) {
    removeItems(
        beam, Tag.COMPENSATOR_SEQUENCE, Tag.NUMBER_OF_COMPENSATORS, Modifiers::isStoredFluence);
    if (beam.items(Tag.COMPENSATOR_SEQUENCE).isEmpty()) {
      beam.remove(Tag.TOTAL_COMPENSATOR_TRAY_FACTOR);
    }
  }

  /** Keeps the count right, and leaves no empty sequence, which the standard forbids. */
  private static void removeItems(
      Dataset owner, Tag sequence, Tag count, Predicate<Dataset> unwanted) {
    List<Dataset> kept = owner.items(sequence).stream().filter(unwanted.negate()).toList();
    if (kept.size() < owner.items(sequence).size()) {
      owner.put(sequence, kept).putNumbers(count, kept.size());
      if (kept.isEmpty()) {
        owner.remove(sequence);
      }
    }
  }

  /** Scales the meterset in every fraction group alike. */
  private static void setMeterset(BeamItem source, double meterset) {
    double first = source.meterset().orElse(1);
    for (Dataset reference : source.references()) {
      reference
          .number(Tag.BEAM_METERSET)
          .ifPresent(old -> reference.putNumbers(Tag.BEAM_METERSET, old / first * meterset));
    }
  }
}
