package org.closestvector.cli;

import java.math.BigDecimal;
import java.util.function.Consumer;
import org.closestvector.api.Problem;
import org.closestvector.imrt.Sequencer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The cap, the weights and the budgets. */
final class ProblemFlags {
  @Option(
      names = "--max-deviation",
      paramLabel = "C",
      description = "Largest deviation allowed in any entry, in levels.")
  @Nullable Long maxDeviation;

  @Option(names = "--mu", paramLabel = "M", description = "Weight of total change (default 1).")
  @Nullable BigDecimal mu;

  @Option(names = "--nu", paramLabel = "V", description = "Weight of beam-on time (default 0).")
  @Nullable BigDecimal nu;

  @Option(
      names = "--max-beam-on",
      paramLabel = "T",
      description = "Largest beam-on time, in levels.")
  @Nullable Long maxBeamOn;

  @Option(
      names = "--max-segments",
      paramLabel = "K",
      description = "Largest number of segments or generators used.")
  @Nullable Integer maxSegments;

  @Option(
      names = "--min-weight",
      paramLabel = "W",
      description = "Least weight of a segment or generator, in levels.")
  @Nullable Long minWeight;

  /** Overrides a problem's own values with those that were given. */
  Problem applyTo(Problem problem) {
    Problem.Builder builder = problem.toBuilder();
    ifGiven(maxDeviation, builder::maxDeviation);
    ifGiven(mu, builder::mu);
    ifGiven(nu, builder::nu);
    ifGiven(maxBeamOn, builder::maxBeamOn);
    ifGiven(maxSegments, builder::maxTerms);
    ifGiven(minWeight, builder::minCoefficient);
    return builder.build();
  }

  void applyTo(Sequencer.Builder builder) {
    ifGiven(maxDeviation, builder::maxDeviation);
    ifGiven(mu, builder::mu);
    ifGiven(nu, builder::nu);
    ifGiven(maxBeamOn, builder::maxBeamOn);
    ifGiven(maxSegments, builder::maxSegments);
    ifGiven(minWeight, builder::minWeight);
  }

  static <T> void ifGiven(@Nullable T value, Consumer<T> setter) {
    if (value != null) {
      setter.accept(value);
    }
  }
}
