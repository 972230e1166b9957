package org.closestvector.flow.internal;

import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.closestvector.api.internal.IntList;

/**
 * Minimum cost circulation by the out-of-kilter method, one node at a time.
 *
 * <p>The nodes so far always hold an optimal circulation. The next node takes the least potential
 * that its arcs allow, and each arc that is then out of kilter is repaired along shortest paths.
 * With nodes in sweep order this starts from the longest paths of the exact decomposition, and does
 * real work only where that is not optimal.
 *
 * <p>Reference: Ahuja, Magnanti and Orlin, <i>Network Flows</i>, the out-of-kilter algorithm.
 */
final class Circulation {
  /** How {@link #solve} ended. */
  enum Outcome {
    OPTIMAL,
    UNBOUNDED,
    STOPPED
  }

  /** Reading the clock costs about as much as a small search. */
  private static final int SEARCHES_PER_POLL = 64;

  private final Network network;
  private final ShortestPaths paths;
  private final BooleanSupplier shouldStop;
  private int[] cycle = {};
  private int searches;

  Circulation(Network network, BooleanSupplier shouldStop) {
    this.network = network;
    this.paths = new ShortestPaths(network);
    this.shouldStop = shouldStop;
  }

  Outcome solve() {
    for (int node = 0; node < network.nodes; node++) {
      paths.restrictTo(node);
      place(node);
      for (int half = network.firstHalf[node]; half < network.firstHalf[node + 1]; half++) {
        int earlier = network.head[half];
        if (earlier < node
            && network.potential[earlier] - network.cost[half] < network.potential[node]) {
          Outcome outcome = repair(network.opposite[half]);
          if (outcome != Outcome.OPTIMAL) {
            return outcome;
          }
        }
      }
    }
    return Outcome.OPTIMAL;
  }

  /** The halves of the uncapacitated negative cycle that made {@link #solve} unbounded. */
  int[] negativeCycle() {
    return cycle;
  }

  /** Among the optimal potentials, takes those where {@code high} exceeds {@code low} the least. */
  void minimiseGap(int low, int high) {
    paths.tighten(high, low, Frontier.UNREACHED);
  }

  /**
   * Raises the flow of an arc to a new lower bound, at the least cost. Its {@link
   * Outcome#UNBOUNDED} refers to the dual: no such flow exists, and {@link #cutSide} proves it.
   */
  Outcome requireFlow(int half, long least) {
    int back = network.opposite[half];
    long missing = least - network.residual[back];
    network.residual[back] = Math.max(0, -missing);
    while (missing > 0) {
      if (isStopped()) {
        return Outcome.STOPPED;
      }
      if (!paths.tighten(network.head[half], network.tail(half), Frontier.UNREACHED)) {
        return Outcome.UNBOUNDED;
      }
      IntList path = paths.path();
      long amount = bottleneck(path, missing);
      push(path, amount);
      network.residual[half] -= amount;
      missing -= amount;
    }
    return Outcome.OPTIMAL;
  }

  /** The nodes on one side of a cut that more flow must enter than can leave. */
  IntPredicate cutSide() {
    return paths.sourceSide();
  }

  private void place(int node) {
    long least = Long.MIN_VALUE;
    for (int half = network.firstHalf[node]; half < network.firstHalf[node + 1]; half++) {
      if (network.head[half] < node && network.residual[half] > 0) {
        least = Math.max(least, network.potential[network.head[half]] - network.cost[half]);
      }
    }
    network.potential[node] = least == Long.MIN_VALUE ? 0 : Network.checked(least);
  }

  private Outcome repair(int half) {
    while (network.residual[half] > 0) {
      long violation = -network.reducedCost(half);
      if (violation <= 0) {
        break;
      }
      if (isStopped()) {
        return Outcome.STOPPED;
      }
      if (!paths.tighten(network.head[half], network.tail(half), violation)) {
        break;
      }
      IntList path = paths.path();
      path.add(half);
      long amount = bottleneck(path, Long.MAX_VALUE);
      if (Network.isUncapacitated(amount)) {
        cycle = path.toArray();
        return Outcome.UNBOUNDED;
      }
      push(path, amount);
    }
    return Outcome.OPTIMAL;
  }

  private boolean isStopped() {
    return ++searches % SEARCHES_PER_POLL == 0 && shouldStop.getAsBoolean();
  }

  private long bottleneck(IntList path, long most) {
    long amount = most;
    for (int k = 0; k < path.size(); k++) {
      amount = Math.min(amount, network.residual[path.get(k)]);
    }
    return amount;
  }

  private void push(IntList path, long amount) {
    for (int k = 0; k < path.size(); k++) {
      network.push(path.get(k), amount);
    }
  }
}
