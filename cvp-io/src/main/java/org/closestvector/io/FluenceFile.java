package org.closestvector.io;

import java.util.List;

/** What a file of fluence holds. */
public final class FluenceFile {
  private final List<Beam> beams;
  private final List<String> notes;

  FluenceFile(List<Beam> beams, List<String> notes) {
    this.beams = List.copyOf(beams);
    this.notes = notes;
  }

  /** Its beams: one for a matrix, one or more for a plan. */
  public List<Beam> beams() {
    return beams;
  }

  /** What the reader skipped or assumed. Show these to the user. */
  public List<String> notes() {
    return notes;
  }
}
