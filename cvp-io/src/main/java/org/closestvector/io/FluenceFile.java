package org.closestvector.io;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a file of fluence holds. */
public final class FluenceFile {
  private final List<Beam> beams;
  private final List<String> notes;
  private final byte @Nullable [] rtPlan;

  FluenceFile(List<Beam> beams, List<String> notes, byte @Nullable [] rtPlan) {
    this.rtPlan = rtPlan;
    this.beams = List.copyOf(beams);
    this.notes = notes;
  }

  /** Its beams: one for a matrix, one or more for a plan. */
  public List<Beam> beams() {
    return beams;
  }

  /** Whether it is a DICOM RT Plan, from which {@link RtPlanFiles} can make a new one. */
  public boolean isRtPlan() {
    return rtPlan != null;
  }

  Optional<byte[]> rtPlan() {
    return Optional.ofNullable(rtPlan);
  }

  /** What the reader skipped or assumed. Show these to the user. */
  public List<String> notes() {
    return notes;
  }
}
