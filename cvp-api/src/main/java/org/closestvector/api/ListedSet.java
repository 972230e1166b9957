package org.closestvector.api;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import java.util.List;
import java.util.Set;
import org.closestvector.api.internal.Limits;

/** A set given by its members. */
final class ListedSet implements GeneratorSet, Listing {
  private final int dimension;
  private final ImmutableList<Generator> generators;
  private final Set<Generator> members;

  ListedSet(int dimension, List<? extends Generator> generators) {
    if (generators.size() > Limits.GENERATORS) {
      throw Limits.exceeded("the number of generators", generators.size(), Limits.GENERATORS);
    }
    this.dimension = dimension;
    this.generators = ImmutableList.copyOf(generators);
    for (int j = 0; j < this.generators.size(); j++) {
      int length = this.generators.get(j).dimension();
      if (length != dimension) {
        throw new InputException(
            "generators["
                + j
                + "] has "
                + length
                + " entries; it needs "
                + dimension
                + ", like the target");
      }
    }
    this.members = ImmutableSet.copyOf(this.generators);
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public boolean contains(Generator generator) {
    return members.contains(generator);
  }

  @Override
  public List<Generator> generators() {
    return generators;
  }
}
