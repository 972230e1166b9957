package org.closestvector.highs.internal;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.closestvector.api.Certificate;
import org.closestvector.api.Generator;
import org.closestvector.api.InvalidSolutionException;
import org.closestvector.api.Pricing;
import org.closestvector.api.Problem;
import org.closestvector.api.internal.ExactSum;
import org.closestvector.api.internal.Limits;

/**
 * Turns floating-point duals into a bound that is proved in integers.
 *
 * <p>For any prices y, and with {@code e = a - b}, the objective equals {@code y.a + sum(mu |e_i| -
 * y_i e_i) + sum(u_j (nu - y.g_j))}. Each sum is bounded from below on its own: e lies within the
 * cap, and some optimum has a beam-on time of at most {@code sum(a)}. So inexact prices can weaken
 * the bound, but never falsify it. With mu = nu = 0, a positive bound proves infeasibility.
 */
final class DualBound {
  private static final int COST_BITS = 58;

  /** Fine enough for most bounds, and prices then stay exact in a double. */
  private static final int PLAIN_BITS = 24;

  /** A proved bound in the scale of the weights, and the generator that the prices like best. */
  record Priced(long bound, double estimate, Optional<Generator> generator) {}

  private final Problem problem;
  private final Pricing pricing;
  private final long mu;
  private final long nu;

  DualBound(Problem problem, Pricing pricing, long mu, long nu) {
    this.problem = problem;
    this.pricing = pricing;
    this.mu = mu;
    this.nu = nu;
  }

  Priced at(double[] duals) {
    double size = (double) mu + (double) nu + 1;
    for (int i = 0; i < problem.dimension(); i++) {
      size += Math.abs(duals[i]);
    }
    int shift = COST_BITS - 1 - Math.getExponent(size);
    if (shift < 0) {
      return new Priced(0, 0, Optional.empty());
    }
    long scaledMu = mu << shift;
    long cap = problem.maxDeviation().orElse(Long.MAX_VALUE);
    long[] costs = new long[problem.dimension()];
    ExactSum sum = new ExactSum();
    for (int i = 0; i < costs.length; i++) {
      long price = Math.round(Math.scalb(duals[i], shift));
      if (problem.maxDeviation().isEmpty()) {
        price = Math.max(price, -scaledMu);
      }
      costs[i] = -price;
      sum.add(price, problem.target(i));
      if (price > scaledMu) {
        sum.add(scaledMu - price, Math.min(cap, problem.target(i)));
      } else if (price < -scaledMu) {
        sum.add(scaledMu + price, cap);
      }
    }
    Pricing.Quote quote = pricing.cheapest(costs);
    long time = Math.min(problem.targetSum(), problem.maxBeamOn().orElse(Long.MAX_VALUE));
    sum.add(Math.min(0, (nu << shift) + quote.lowerBound()), time);
    BigInteger total = sum.value();
    BigInteger ceiling = total.negate().shiftRight(shift).negate();
    long bound = ceiling.max(BigInteger.ZERO).min(BigInteger.valueOf(Limits.COST)).longValueExact();
    return new Priced(bound, Math.scalb(total.doubleValue(), -shift), quote.generator());
  }

  /**
   * A certificate with small numbers for a bound that these duals gave, if pricing confirms one.
   */
  Optional<Certificate> certificate(double[] ofAllRows, long bound) {
    double[] duals = Arrays.copyOf(ofAllRows, problem.dimension());
    double size =
        (double) mu * duals.length + (double) nu + 1 + Arrays.stream(duals).map(Math::abs).sum();
    int finest = COST_BITS - 1 - Math.getExponent(size);
    return IntStream.of(0, Math.min(PLAIN_BITS, finest), finest)
        .filter(shift -> shift >= 0 && shift <= finest)
        .distinct()
        .mapToObj(shift -> mended(duals, shift))
        .flatMap(List::stream)
        .filter(certificate -> proves(certificate, bound))
        .findFirst();
  }

  /**
   * Rounded duals may leave a generator too dear. The cap on beam-on time can pay for the excess.
   * Or every price falls by it, down to where a generator of such prices alone costs nothing.
   */
  private List<Certificate> mended(double[] duals, int shift) {
    long floor = -(mu << shift);
    long least = problem.maxDeviation().isPresent() ? Long.MIN_VALUE : floor;
    long[] prices =
        Arrays.stream(duals)
            .mapToLong(dual -> Math.max(least, Math.round(Math.scalb(dual, shift))))
            .toArray();
    long dearest =
        -pricing.cheapest(Arrays.stream(prices).map(price -> -price).toArray()).lowerBound();
    long excess = Math.max(0, dearest - (nu << shift));
    Certificate lowered =
        Certificate.of(
            Arrays.stream(prices)
                .map(price -> Math.max(price - excess, Math.min(price, floor)))
                .toArray(),
            0,
            1L << shift);
    return (excess > 0 && problem.maxBeamOn().isPresent())
        ? List.of(Certificate.of(prices, excess, 1L << shift), lowered)
        : List.of(lowered);
  }

  private boolean proves(Certificate certificate, long bound) {
    try {
      return (mu == 0 && nu == 0)
          ? certificate.provesInfeasible(problem)
          : certificate.costBound(problem) >= bound;
    } catch (InvalidSolutionException e) {
      // Pricing that is not exact may fail to confirm it.
      return false;
    }
  }
}
