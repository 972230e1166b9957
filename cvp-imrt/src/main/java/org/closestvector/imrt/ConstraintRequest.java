package org.closestvector.imrt;

/** The value and the map for which a {@link ConstraintProvider} makes its constraint. */
public final class ConstraintRequest {
  private final String text;
  private final LevelMap target;

  private ConstraintRequest(String text, LevelMap target) {
    this.text = text;
    this.target = target;
  }

  /** A request, as a test of a provider needs one. */
  public static ConstraintRequest of(String text, LevelMap target) {
    return new ConstraintRequest(text, target);
  }

  /** The value as text; empty if there is none. */
  public String text() {
    return text;
  }

  /** The value of a width or an area, in bixels; 0 or more. */
  public int size() {
    return Integer.parseInt(text);
  }

  /** The target that the segments will approximate. */
  public LevelMap target() {
    return target;
  }
}
