package org.closestvector.flow.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.closestvector.api.Generator;
import org.closestvector.api.Problem;
import org.closestvector.api.Run;
import org.closestvector.api.Term;

/**
 * The paper's network for generators with consecutive ones, as a circulation.
 *
 * <p>Node {@code i} lies before coordinate {@code i}. A generator is an arc over its ones, and its
 * flow is its coefficient. The flow returns through the coordinates, where it is the delivered
 * value: rewarded up to the target and charged beyond it.
 */
final class IntervalNetwork {
  private final Problem problem;
  private final List<Generator> generators;
  private final long cap;
  private final int[] generatorHalf;
  private final int[] deliveryHalf;

  private IntervalNetwork(Problem problem, List<Generator> generators, long cap) {
    this.problem = problem;
    this.generators = generators;
    this.cap = cap;
    this.generatorHalf = new int[generators.size()];
    this.deliveryHalf = new int[problem.dimension()];
  }

  static Answer solve(Problem problem, List<Generator> intervals, Run run) {
    List<Generator> nonZero = intervals.stream().filter(each -> each.runCount() > 0).toList();
    return Answer.underCap(
        problem.maxDeviation().orElse(Network.UNCAPACITATED),
        cap -> new IntervalNetwork(problem, nonZero, cap).solve(run));
  }

  private Answer solve(Run run) {
    Network network = new Network(problem.dimension() + 1, this::addArcs);
    Circulation circulation = new Circulation(network, run::shouldStop);
    Circulation.Outcome outcome = circulation.solve();
    for (int i = 0; i < deliveryHalf.length && outcome == Circulation.Outcome.OPTIMAL; i++) {
      if (problem.target(i) > cap) {
        outcome = circulation.requireFlow(deliveryHalf[i], problem.target(i) - cap);
      }
    }
    return switch (outcome) {
      case STOPPED -> new Answer.Stopped();
      case UNBOUNDED -> conflict(circulation.cutSide());
      case OPTIMAL -> optimum(network);
    };
  }

  private void addArcs(Network.Sink sink) {
    // A cycle has at most d + 1 arcs, so one more per generator only breaks ties.
    long scale = problem.dimension() + 2L;
    long change = Math.multiplyExact(problem.weights().change(), scale);
    long beamOn = Math.multiplyExact(problem.weights().beamOn(), scale) + 1;
    for (int i = 0; i < deliveryHalf.length; i++) {
      deliveryHalf[i] = sink.add(i + 1, i, -change, problem.target(i), 0);
      sink.add(i + 1, i, change, cap, 0);
    }
    for (int j = 0; j < generatorHalf.length; j++) {
      Generator generator = generators.get(j);
      generatorHalf[j] =
          sink.add(generator.runStart(0), generator.runEnd(0), beamOn, Network.UNCAPACITATED, 0);
    }
  }

  private Answer optimum(Network network) {
    network.certify();
    List<Term> terms = new ArrayList<>();
    for (int j = 0; j < generatorHalf.length; j++) {
      long flow = network.residual[network.opposite[generatorHalf[j]]];
      if (flow > 0) {
        terms.add(Term.of(generators.get(j), flow));
      }
    }
    return new Answer.Optimal(terms);
  }

  /** No generator leaves the cut, so what must be delivered into it has to be delivered out. */
  private Answer conflict(IntPredicate inside) {
    List<Integer> coordinates = new ArrayList<>();
    long surplus = 0;
    for (int i = 0; i < problem.dimension(); i++) {
      boolean enters = inside.test(i) && !inside.test(i + 1);
      boolean leaves = !inside.test(i) && inside.test(i + 1);
      if (leaves || (enters && problem.target(i) > cap)) {
        coordinates.add(i);
        surplus += enters ? problem.target(i) : -problem.target(i);
      }
    }
    long needed = -Math.floorDiv(-surplus, coordinates.size());
    if (needed <= cap) {
      throw new IllegalStateException("the cut proves no conflict");
    }
    return new Answer.Conflict(coordinates, needed, false);
  }
}
