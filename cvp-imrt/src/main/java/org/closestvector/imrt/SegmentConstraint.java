package org.closestvector.imrt;

/**
 * Says which segments a collimator may deliver. Implementations are immutable and thread-safe.
 *
 * <p>{@link #allows} alone works beside every other constraint, and alone decides whether a plan is
 * valid. Overriding {@link #describe} earns faster search, better bounds or exact solving.
 */
@FunctionalInterface
public interface SegmentConstraint {
  /** Whether the segment may be delivered. */
  boolean allows(Segment segment);

  /** Tells solvers about the structure of the constraint. By default it tells nothing. */
  default void describe(SegmentRules rules) {}
}
