package org.closestvector.imrt.internal.decompose;

import java.util.List;
import org.closestvector.api.Term;
import org.jspecify.annotations.Nullable;

/**
 * Splits fluence into allowed segments, greedily and with some chance. It belongs to one thread.
 */
interface Decomposer {
  /**
   * Tries for segments that add up to the fluence exactly, within the beam-on time.
   *
   * @param mostSegments gives up on exceeding this many
   * @return null if it fails, or runs out of work
   */
  @Nullable List<Term> decompose(long[] fluence, long time, int mostSegments);
}
