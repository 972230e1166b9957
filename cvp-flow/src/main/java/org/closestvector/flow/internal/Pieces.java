package org.closestvector.flow.internal;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.closestvector.api.PrecedenceGraph;

/** The connected components of a precedence graph, each with its variables renumbered from 0. */
final class Pieces {
  /** The members of each piece, in their original order. */
  static final class Groups {
    private final int[] start;
    private final int[] members;

    private Groups(int pieces, int count, IntUnaryOperator pieceOf) {
      start = new int[pieces + 1];
      members = new int[count];
      if (pieces == 1) {
        start[1] = count;
        Arrays.setAll(members, member -> member);
        return;
      }
      for (int member = 0; member < count; member++) {
        start[pieceOf.applyAsInt(member) + 1]++;
      }
      for (int piece = 0; piece < pieces; piece++) {
        start[piece + 1] += start[piece];
      }
      int[] next = start.clone();
      for (int member = 0; member < count; member++) {
        members[next[pieceOf.applyAsInt(member)]++] = member;
      }
    }

    int[] of(int piece) {
      return start.length == 2
          ? members
          : Arrays.copyOfRange(members, start[piece], start[piece + 1]);
    }
  }

  final int count;
  final Groups variables;
  final Groups implications;
  final Groups coordinates;

  /** Splits the graph, or if {@code apart} is false takes it as one piece. */
  Pieces(PrecedenceGraph graph, boolean apart) {
    int[] pieceOf = new int[graph.variableCount()];
    count = apart ? label(graph, pieceOf) : 1;
    variables = new Groups(count, pieceOf.length, variable -> pieceOf[variable]);
    implications = new Groups(count, graph.implicationCount(), k -> pieceOf[graph.premise(k)]);
    coordinates = new Groups(count, graph.dimension(), i -> pieceOf[graph.plus(i)]);
  }

  private static int label(PrecedenceGraph graph, int[] pieceOf) {
    int[] parent = new int[pieceOf.length];
    Arrays.setAll(parent, variable -> variable);
    for (int k = 0; k < graph.implicationCount(); k++) {
      int one = root(parent, graph.premise(k));
      int other = root(parent, graph.conclusion(k));
      parent[Math.max(one, other)] = Math.min(one, other);
    }
    int count = 0;
    for (int variable = 0; variable < parent.length; variable++) {
      pieceOf[variable] = parent[variable] == variable ? count++ : pieceOf[parent[variable]];
    }
    return count;
  }

  private static int root(int[] parent, int variable) {
    int at = variable;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
