package org.closestvector.dicom.internal;

import java.util.List;
import java.util.stream.Stream;
import org.closestvector.api.InputException;
import org.closestvector.delivery.internal.DeliveredBeam;
import org.closestvector.delivery.internal.Delivery;
import org.closestvector.formats.internal.dicom.Dataset;
import org.closestvector.formats.internal.dicom.DicomEncoder;
import org.closestvector.formats.internal.dicom.Tag;

/** Makes a plan for a machine. Beams keep their numbers where one is left out. */
public final class NewPlan {
  private NewPlan() {}

  /** The bytes of its file. A beam that delivers nothing is left out. */
  public static byte[] encode(Delivery delivery, PatientSetup patient) {
    List<DeliveredBeam> beams =
        delivery.beams().stream().filter(beam -> !beam.points().isEmpty()).toList();
    if (beams.isEmpty()) {
      throw new InputException("a plan needs at least one beam with a segment, or with MU");
    }
    Dataset plan = PlanIdentity.renew(new Dataset());
    patient.writeTo(plan);
    // The other geometry, PATIENT, needs a structure set.
    plan.put(Tag.RT_PLAN_GEOMETRY, "TREATMENT_DEVICE")
        .put(
            Tag.BEAM_SEQUENCE,
            beams.stream().map(beam -> beam(beam, delivery.machineName())).toList());
    List<BeamItem> items = BeamItem.of(plan);
    for (int k = 0; k < beams.size(); k++) {
      BeamEncoder.fill(items.get(k), beams.get(k));
    }
    Dataset group =
        new Dataset()
            .putNumbers(Tag.FRACTION_GROUP_NUMBER, 1)
            .putNumbers(Tag.NUMBER_OF_FRACTIONS_PLANNED, delivery.fractions())
            .putNumbers(Tag.NUMBER_OF_BEAMS, beams.size())
            .putNumbers(Tag.NUMBER_OF_BRACHY_APPLICATION_SETUPS, 0)
            .put(Tag.REFERENCED_BEAM_SEQUENCE, beams.stream().map(NewPlan::reference).toList());
    return DicomEncoder.file(plan.put(Tag.FRACTION_GROUP_SEQUENCE, List.of(group)));
  }

  private static Dataset reference(DeliveredBeam beam) {
    return new Dataset()
        .putNumbers(Tag.REFERENCED_BEAM_NUMBER, beam.number())
        .putNumbers(Tag.BEAM_METERSET, beam.monitorUnits());
  }

  private static Dataset beam(DeliveredBeam given, String machineName) {
    Dataset beam =
        new Dataset()
            .putNumbers(Tag.BEAM_NUMBER, given.number())
            .put(Tag.BEAM_NAME, shortText(given.name(), 64))
            .put(Tag.BEAM_LIMITING_DEVICE_SEQUENCE, Devices.declaring(given.collimator()))
            .put(Tag.TREATMENT_MACHINE_NAME, shortText(machineName, 16))
            .put(Tag.PRIMARY_DOSIMETER_UNIT, "MU")
            .putNumbers(Tag.SOURCE_AXIS_DISTANCE, given.setup().sourceDistance())
            .put(Tag.RADIATION_TYPE, "PHOTON")
            .put(Tag.TREATMENT_DELIVERY_TYPE, "TREATMENT")
            .put(Tag.CONTROL_POINT_SEQUENCE, List.of(BeamEncoder.firstPoint(given.setup())))
            .putNumbers(Tag.REFERENCED_PATIENT_SETUP_NUMBER, PatientSetup.NUMBER);
    Stream.of(
            Tag.NUMBER_OF_WEDGES,
            Tag.NUMBER_OF_COMPENSATORS,
            Tag.NUMBER_OF_BOLI,
            Tag.NUMBER_OF_BLOCKS)
        .forEach(tag -> beam.putNumbers(tag, 0));
    return beam;
  }

  /** A backslash would split the value in two. */
  private static String shortText(String text, int longest) {
    String plain = text.replaceAll("[^ -~]|\\\\", "_");
    return plain.substring(0, Math.min(longest, plain.length()));
  }
}
