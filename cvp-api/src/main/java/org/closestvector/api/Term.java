package org.closestvector.api;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A generator with its positive coefficient: one summand of a {@link Solution}. */
public final class Term {
  private final Generator generator;
  private final long coefficient;

  private Term(Generator generator, long coefficient) {
    this.generator = generator;
    this.coefficient = coefficient;
  }

  /**
   * Creates a term.
   *
   * @throws InvalidSolutionException if the coefficient is not positive
   */
  public static Term of(Generator generator, long coefficient) {
    if (coefficient <= 0) {
      throw new InvalidSolutionException("the coefficient " + coefficient + " is not positive");
    }
    return new Term(requireNonNull(generator), coefficient);
  }

  /** The 0/1 vector. */
  public Generator generator() {
    return generator;
  }

  /** How many times the generator is added. */
  public long coefficient() {
    return coefficient;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Term that
        && coefficient == that.coefficient
        && generator.equals(that.generator);
  }

  @Override
  public int hashCode() {
    return 31 * generator.hashCode() + Long.hashCode(coefficient);
  }

  @Override
  public String toString() {
    return coefficient + " x " + generator;
  }
}
