package org.closestvector.flow.internal;

import org.closestvector.api.internal.IntList;

/**
 * Pushes flow round an arc along many paths of zero reduced cost in one depth-first pass. A tight
 * budget of beam-on time sends thousands of units round one arc, and a search for each would be
 * slow.
 */
final class TightPaths {
  private final Network network;

  /** Per node, the next half to try; a node that has tried them all is a dead end for this pass. */
  private final int[] next;

  private final boolean[] onPath;
  private final IntList path = new IntList();

  TightPaths(Network network) {
    this.network = network;
    next = new int[network.nodes];
    onPath = new boolean[network.nodes];
  }

  /** Uses only the nodes up to the last, and leaves an uncapacitated cycle to the caller. */
  void pushAround(int closing, int lastNode) {
    System.arraycopy(network.firstHalf, 0, next, 0, lastNode + 1);
    int source = network.head[closing];
    int target = network.tail(closing);
    path.clear();
    path.add(closing);
    onPath[source] = true;
    while (path.size() > 0) {
      int node = network.head[path.get(path.size() - 1)];
      if (node == target) {
        long amount = network.bottleneck(path);
        boolean bounded = !Network.isUncapacitated(amount);
        if (bounded) {
          network.push(path, amount);
        }
        retreatTo(bounded ? firstSaturated() : 0);
      } else if (!advance(node, lastNode)) {
        retreatTo(path.size() - 1);
      }
    }
  }

  private boolean advance(int node, int lastNode) {
    for (int half = next[node]; half < network.firstHalf[node + 1]; half++) {
      int to = network.head[half];
      if (to <= lastNode
          && network.residual[half] > 0
          && network.cost[half] + network.potential[node] == network.potential[to]
          && !onPath[to]
          && next[to] < network.firstHalf[to + 1]) {
        next[node] = half;
        onPath[to] = true;
        path.add(half);
        return true;
      }
    }
    next[node] = network.firstHalf[node + 1];
    return false;
  }

  private int firstSaturated() {
    int index = 0;
    while (network.residual[path.get(index)] > 0) {
      index++;
    }
    return index;
  }

  private void retreatTo(int length) {
    while (path.size() > length) {
      onPath[network.head[path.removeLast()]] = false;
    }
  }
}
