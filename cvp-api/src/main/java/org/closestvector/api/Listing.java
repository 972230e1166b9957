package org.closestvector.api;

import java.util.List;

/** The view of a {@link GeneratorSet} that gives its generators one by one. */
public interface Listing {
  /** Every non-zero member of the set, always in the same order. */
  List<Generator> generators();
}
