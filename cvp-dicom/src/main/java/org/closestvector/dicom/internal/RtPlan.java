package org.closestvector.dicom.internal;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.closestvector.api.InputException;
import org.closestvector.api.Messages;
import org.closestvector.delivery.internal.Collimator;
import org.closestvector.delivery.internal.DeliveredBeam;
import org.closestvector.delivery.internal.check.ShownMachine;
import org.closestvector.delivery.internal.head.TreatmentMachine;
import org.closestvector.formats.internal.dicom.Dataset;
import org.closestvector.formats.internal.dicom.DicomEncoder;
import org.closestvector.formats.internal.dicom.DicomParser;
import org.closestvector.formats.internal.dicom.Tag;

/** An RT Plan as a file holds it. */
public final class RtPlan {
  private final byte[] content;
  private final Supplier<Dataset> dataset;
  private final Supplier<List<BeamItem>> beams;

  /** The machine of each beam is read from all of them. */
  private final Map<BeamItem, DeliveredBeam> decoded = new ConcurrentHashMap<>();

  /** The bytes are not copied, and are parsed when they are first needed. */
  public RtPlan(byte[] content) {
    this.content = content;
    dataset = Suppliers.memoize(() -> DicomParser.parse(content));
    beams = Suppliers.memoize(() -> BeamItem.of(dataset.get()));
  }

  public static boolean recognises(byte[] content) {
    return DicomParser.recognises(content);
  }

  /** Refuses any other DICOM file, and notes what is not as the standard has it. */
  public void requirePhotonPlan(Consumer<String> notes) {
    ReadingNotes.ofFile(dataset.get(), notes);
  }

  public List<BeamItem> beams() {
    return beams.get();
  }

  /** The number of fractions in each group that states one. */
  public List<Integer> fractions() {
    return dataset.get().items(Tag.FRACTION_GROUP_SEQUENCE).stream()
        .flatMapToDouble(group -> group.number(Tag.NUMBER_OF_FRACTIONS_PLANNED).stream())
        .mapToObj(count -> (int) count)
        .toList();
  }

  public Optional<BeamItem> beam(int number) {
    return beams().stream().filter(beam -> beam.number() == number).findFirst();
  }

  /** Refuses to replace a beam that cannot be written. */
  public void requireReplaceable(Set<Integer> numbers) {
    for (BeamItem beam : numbered(numbers)) {
      DerivedPlan.requireOneLayer(beam);
      DerivedPlan.requireStillWedgeJaws(beam);
    }
  }

  /** Refuses any other patient position than that for which its beams were planned. */
  public void requirePosition(String wanted) {
    List<String> stated =
        dataset.get().items(Tag.PATIENT_SETUP_SEQUENCE).stream()
            .map(setup -> setup.text(Tag.PATIENT_POSITION))
            .filter(position -> !position.isEmpty())
            .distinct()
            .toList();
    if (!stated.equals(List.of(wanted))) {
      throw new InputException(
          (stated.isEmpty()
                  ? "it states no patient position"
                  : "it is planned for the patient position "
                      + Messages.quote(String.join(" and ", stated)))
              + ", and a plan's beams are not converted to "
              + wanted
              + "; leave out --patient-position");
    }
  }

  /** What a plan with new segments for these beams will drop or restate. */
  public List<String> notesOnReplacing(Set<Integer> numbers) {
    return WritingNotes.of(dataset.get(), numbered(numbers));
  }

  private List<BeamItem> numbered(Set<Integer> numbers) {
    return beams().stream().filter(beam -> numbers.contains(beam.number())).toList();
  }

  /** Refuses to replace fewer beams than treat. */
  public void requireAllBeams(Set<Integer> numbers) {
    for (BeamItem beam : beams()) {
      if (beam.treats() && !numbers.contains(beam.number())) {
        throw new InputException(
            "the new plan would lack the treatment "
                + beam.label()
                + ": "
                + beam.obstacle().orElse("it was not sequenced")
                + "; --copy-other-beams copies it unchanged");
      }
    }
  }

  /** The bytes of a plan like this one, with these beams in place of those of their numbers. */
  public byte[] encodeWith(List<DeliveredBeam> beams) {
    return DicomEncoder.file(DerivedPlan.of(DicomParser.parse(content), beams));
  }

  /** The machine that it shows to one of its beams, which must have one layer of leaves. */
  public TreatmentMachine machineOf(BeamItem beam, List<TreatmentMachine> known) {
    DerivedPlan.requireOneLayer(beam);
    Collimator devices = BeamDecoder.collimator(beam);
    List<DeliveredBeam> alike =
        beams().stream()
            .filter(
                each -> each.treats() && each.pointCount() > 0 && each.hasLeaves(devices.rows()))
            .map(
                each ->
                    Messages.naming(
                        each.label(), () -> decoded.computeIfAbsent(each, BeamDecoder::decode)))
            .toList();
    return ShownMachine.of(devices, alike, known);
  }
}
