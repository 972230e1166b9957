/**
 * Leaf sequencing for a multileaf collimator. Research software, not a medical device.
 *
 * <p>Start at {@link org.closestvector.imrt.Sequencer}. To add a constraint, implement {@link
 * org.closestvector.imrt.SegmentConstraint}. A row is a leaf pair, columns run along leaf travel,
 * and both count from 0. Classes are immutable and thread-safe, except for builders.
 */
@NullMarked
package org.closestvector.imrt;

import org.jspecify.annotations.NullMarked;
