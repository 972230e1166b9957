package org.closestvector.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The view of a {@link GeneratorSet} that finds a cheap generator for given costs. */
public interface Pricing {
  /**
   * Looks for the member with the least sum of costs over its ones. The zero vector, at cost 0,
   * counts as a candidate.
   *
   * @param costs one per coordinate, with absolute values that sum to less than 2<sup>60</sup>
   */
  Quote cheapest(long[] costs);

  /** The answer of {@link Pricing}. It is exact when the generator costs the lower bound. */
  final class Quote {
    private final @Nullable Generator generator;
    private final long lowerBound;

    private Quote(@Nullable Generator generator, long lowerBound) {
      this.generator = generator;
      this.lowerBound = lowerBound;
    }

    /** The cheapest member found, or null if none costs below 0, and a proved bound. */
    public static Quote of(@Nullable Generator generator, long lowerBound) {
      return new Quote(generator, lowerBound);
    }

    /** The cheapest member found, if one costs below 0. */
    public Optional<Generator> generator() {
      return Optional.ofNullable(generator);
    }

    /** A cost, 0 or less, that no member undercuts. */
    public long lowerBound() {
      return lowerBound;
    }
  }
}
