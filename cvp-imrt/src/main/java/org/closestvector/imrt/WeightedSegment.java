package org.closestvector.imrt;

import org.closestvector.api.Term;

/** One step of a plan: a shape, and how long the beam is on through it. */
public final class WeightedSegment {
  private final Segment segment;
  private final long weight;

  WeightedSegment(Term term) {
    this.segment = (Segment) term.generator();
    this.weight = term.coefficient();
  }

  /** The shape. */
  public Segment segment() {
    return segment;
  }

  /** The beam-on time in levels. Times the target's unit, it is in the unit of the map. */
  public long weight() {
    return weight;
  }

  @Override
  public String toString() {
    return weight + " x " + segment;
  }
}
