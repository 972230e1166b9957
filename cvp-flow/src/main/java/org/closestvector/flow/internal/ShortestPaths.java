package org.closestvector.flow.internal;

import org.closestvector.api.internal.IntList;

/**
 * Bidirectional Dijkstra on reduced costs, which moves the potentials so that the path is tight.
 *
 * <p>The two sides take turns, so a search costs about twice its smaller side. That matters because
 * one side usually lies in a vast plateau of zero reduced costs.
 */
final class ShortestPaths {
  /** Most repairs end within a few nodes of the target, before the other side need start. */
  private static final int HEAD_START = 8;

  private final Network network;
  private final Frontier ahead;
  private final Frontier behind;
  private final IntList path = new IntList();
  private int lastNode;
  private long shortest;
  private int meeting;

  ShortestPaths(Network network) {
    this.network = network;
    this.ahead = new Frontier(network.nodes);
    this.behind = new Frontier(network.nodes);
  }

  /** Hides the nodes after this one. */
  void restrictTo(int lastNode) {
    this.lastNode = lastNode;
  }

  /**
   * Looks for a path shorter than the limit, ignoring halves of negative reduced cost. Raises
   * {@code potential[target] - potential[source]} by its length, or else by a finite limit.
   */
  boolean tighten(int source, int target, long limit) {
    ahead.start(source);
    behind.start(target);
    shortest = limit;
    meeting = -1;
    long radiusAhead = 0;
    long radiusBehind = 0;
    while (radiusAhead + radiusBehind < shortest) {
      if (behind.settled < ahead.settled + HEAD_START) {
        scanBehind(behind.settle(), radiusBehind);
        radiusBehind = behind.radius();
      } else {
        scanAhead(ahead.settle(), radiusAhead);
        radiusAhead = ahead.radius();
      }
    }
    if (shortest < Frontier.UNREACHED) {
      long raised = Math.min(radiusBehind, shortest);
      behind.shift(network.potential, raised, 1);
      ahead.shift(network.potential, shortest - raised, -1);
    }
    return meeting >= 0;
  }

  /** The halves of the path just found, in no particular order. */
  IntList path() {
    path.clear();
    for (int half = ahead.via[meeting]; half >= 0; half = ahead.via[network.tail(half)]) {
      path.add(half);
    }
    for (int half = behind.via[meeting]; half >= 0; half = behind.via[network.head[half]]) {
      path.add(half);
    }
    return path;
  }

  private void scanAhead(int node, long radius) {
    long[] potential = network.potential;
    for (int half = network.firstHalf[node]; half < network.firstHalf[node + 1]; half++) {
      int next = network.head[half];
      if (next <= lastNode && network.residual[half] > 0) {
        relax(
            ahead,
            behind,
            next,
            half,
            radius,
            network.cost[half] + potential[node] - potential[next]);
      }
    }
  }

  private void scanBehind(int node, long radius) {
    long[] potential = network.potential;
    for (int half = network.firstHalf[node]; half < network.firstHalf[node + 1]; half++) {
      int next = network.head[half];
      if (next <= lastNode && network.residual[network.opposite[half]] > 0) {
        relax(
            behind,
            ahead,
            next,
            network.opposite[half],
            radius,
            potential[next] - network.cost[half] - potential[node]);
      }
    }
  }

  private void relax(
      Frontier side, Frontier other, int node, int half, long radius, long reducedCost) {
    long length = radius + reducedCost;
    if (reducedCost >= 0 && length < shortest && length < side.distance(node)) {
      side.label(node, Network.checked(length), half);
      long whole = length + other.distance(node);
      if (whole < shortest) {
        shortest = whole;
        meeting = node;
      }
    }
  }
}
