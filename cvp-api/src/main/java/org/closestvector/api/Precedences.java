package org.closestvector.api;

import java.util.List;
import java.util.Optional;

/**
 * The view of a {@link GeneratorSet} as the closed sets of implication graphs. A set offers the
 * exact graph if it has one, and otherwise whichever approximations it can.
 */
public interface Precedences {
  /** A graph that gives all the non-zero members and nothing else. */
  Optional<PrecedenceGraph> exact();

  /** A graph that gives members only, though not all of them: a source of solutions. */
  default Optional<PrecedenceGraph> inner() {
    return Optional.empty();
  }

  /** Graphs that each give every member, and more: sources of bounds. */
  default List<PrecedenceGraph> outer() {
    return List.of();
  }
}
