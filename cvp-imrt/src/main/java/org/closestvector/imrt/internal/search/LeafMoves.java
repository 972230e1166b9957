package org.closestvector.imrt.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.closestvector.imrt.internal.Work;

/**
 * Simulated annealing on the leaves of one row at a time, at fixed weights.
 *
 * <p>A leaf is a step in the delivered row, as high as its slot's weight. Every move shifts one or
 * two such steps, so it costs only the bixels that they pass.
 */
final class LeafMoves {
  private static final int STEPS_PER_MOVE = 36;

  /** Minus the logarithm of evenly spaced chances: what a move may cost, in temperatures. */
  private static final double[] TOLERANCE =
      IntStream.range(0, 1024).mapToDouble(k -> -StrictMath.log((k + 0.5) / 1024)).toArray();

  private final Layout layout;
  private final LeafGuard guard;
  private final SplittableRandom random;
  private final Work work;
  private final int leastWidth;
  private final int[] left;
  private final int[] right;
  private final int columns;

  private final List<IntConsumer> moves = new ArrayList<>();

  // The move under way.
  private int row;
  private int firstBixel;
  private int firstSlot;
  private double tolerance;
  private long bits;
  private boolean leftLeaf;
  private int direction;

  LeafMoves(Layout layout, int leastWidth, SplittableRandom random, Work work) {
    this.layout = layout;
    this.leastWidth = leastWidth;
    this.random = random;
    this.work = work;
    guard = new LeafGuard(layout, work);
    left = layout.left;
    right = layout.right;
    columns = layout.columns;
    // Shares of the moves; the error hardly depends on them.
    addMove(2, this::reopenAtBest);
    addMove(10, this::swapOpenings);
    addMove(12, this::swapLeaves);
    addMove(14, this::shiftWithPartner);
    addMove(20, slot -> shift(slot, direction));
    addMove(6, slot -> shift(slot, direction * (2 + below(3))));
  }

  private void addMove(int share, IntConsumer move) {
    moves.addAll(Collections.nCopies(share, move));
  }

  /** Tries this many moves per slot in every row. */
  void sweep(double temperature, int movesPerSlot) {
    for (row = 0; row < layout.rows; row++) {
      firstBixel = row * columns;
      firstSlot = row * layout.slots;
      for (int round = 0; round < movesPerSlot; round++) {
        tryOnEverySlot(temperature);
      }
    }
    work.spend((long) STEPS_PER_MOVE * movesPerSlot * layout.rows * layout.slots);
  }

  /** One kind of move for all slots keeps the processor's branch prediction right. */
  private void tryOnEverySlot(double temperature) {
    bits = random.nextLong();
    IntConsumer move = moves.get(below(moves.size()));
    leftLeaf = (bits & 1) == 0;
    direction = (bits & 2) == 0 ? 1 : -1;
    for (int slot = 0; slot < layout.slots; slot++) {
      bits = random.nextLong();
      tolerance = temperature * TOLERANCE[(int) bits & (TOLERANCE.length - 1)];
      if (layout.weight[slot] > 0) {
        move.accept(slot);
      }
    }
  }

  /** Scales the upper half of the random bits to a range. */
  private int below(int bound) {
    return (int) ((bound * (bits >>> 32)) >>> 32);
  }

  /** The cost of moving an upward step of this height between two positions. */
  private double costOfStep(int from, int to, double height) {
    return from < to
        ? layout.costOfAdding(firstBixel + from, firstBixel + to, -height)
        : layout.costOfAdding(firstBixel + to, firstBixel + from, height);
  }

  private double height(int slot) {
    return (double) layout.weight[slot];
  }

  /** Moves a leaf; an opening that gets too narrow closes, and a closed row opens somewhere. */
  private void shift(int slot, int distance) {
    int from = left[firstSlot + slot];
    int to = right[firstSlot + slot];
    if (from == to) {
      int start = below(columns - leastWidth + 1);
      openAt(slot, start, start + leastWidth);
      return;
    }
    int newFrom = leftLeaf ? from + distance : from;
    int newTo = leftLeaf ? to : to + distance;
    if (newTo - newFrom < leastWidth) {
      newFrom = from;
      newTo = from;
    }
    if (newFrom >= 0
        && newTo <= columns
        && costOfStep(from, newFrom, height(slot)) + costOfStep(to, newTo, -height(slot))
            <= tolerance) {
      trySet(slot, newFrom, newTo);
    }
  }

  private void openAt(int slot, int from, int to) {
    if (costOfStep(to, from, height(slot)) <= tolerance) {
      trySet(slot, from, to);
    }
  }

  /**
   * Where one leaf closes and another opens, the row steps by their difference; they move as one.
   */
  private void shiftWithPartner(int slot) {
    if (left[firstSlot + slot] == right[firstSlot + slot]) {
      return;
    }
    int position = (leftLeaf ? left : right)[firstSlot + slot];
    int moved = position + direction;
    for (int tried = 0, other = below(layout.slots);
        tried < layout.slots && moved >= 0 && moved <= columns;
        tried++, other = other + 1 == layout.slots ? 0 : other + 1) {
      int at = firstSlot + other;
      if ((leftLeaf ? right : left)[at] == position && left[at] < right[at]) {
        int opener = leftLeaf ? slot : other;
        int closer = leftLeaf ? other : slot;
        if (costOfStep(position, moved, height(opener) - height(closer)) <= tolerance) {
          trySet(opener, moved, right[firstSlot + opener], closer, left[firstSlot + closer], moved);
        }
        return;
      }
    }
  }

  private void swapLeaves(int slot) {
    int other = below(layout.slots);
    int one = firstSlot + slot;
    int two = firstSlot + other;
    if (slot == other
        || left[one] == right[one]
        || left[one] > right[two]
        || left[two] > right[one]
        || layout.weight[other] == 0) {
      return;
    }
    double difference = height(slot) - height(other);
    if (leftLeaf && costOfStep(left[one], left[two], difference) <= tolerance) {
      trySet(slot, left[two], right[one], other, left[one], right[two]);
    } else if (!leftLeaf && costOfStep(right[one], right[two], -difference) <= tolerance) {
      trySet(slot, left[one], right[two], other, left[two], right[one]);
    }
  }

  private void swapOpenings(int slot) {
    int other = below(layout.slots);
    int one = firstSlot + slot;
    int two = firstSlot + other;
    if (slot == other
        || layout.weight[other] == 0
        || (left[one] == right[one] && left[two] == right[two])) {
      return;
    }
    double difference = height(slot) - height(other);
    double cost =
        left[one] < right[two] && left[two] < right[one]
            ? costOfStep(left[one], left[two], difference)
                + costOfStep(right[one], right[two], -difference)
            : costOfStep(left[one], right[one], difference)
                + costOfStep(left[two], right[two], -difference);
    if (cost <= tolerance) {
      trySet(slot, left[two], right[two], other, left[one], right[one]);
    }
  }

  /** Closes the slot's opening, and takes the best of those that lie clear of it or contain it. */
  private void reopenAtBest(int slot) {
    int from = left[firstSlot + slot];
    int to = right[firstSlot + slot];
    double height = height(slot);
    double current = 0;
    double best = 0;
    double running = 0;
    int bestFrom = from;
    int bestTo = from;
    for (int column = 0, start = 0; column < columns; column++) {
      boolean inside = column >= from && column < to;
      double without = layout.residual[firstBixel + column] + (inside ? height : 0);
      double cost = layout.penalty(without - height) - layout.penalty(without);
      current += inside ? cost : 0;
      running += cost;
      if (running > 0) {
        running = 0;
        start = column + 1;
      } else if (running < best
          && column + 1 - start >= leastWidth
          && (start != from || column + 1 != to)) {
        best = running;
        bestFrom = start;
        bestTo = column + 1;
      }
    }
    if (best - current <= tolerance && (from < to || bestFrom < bestTo)) {
      trySet(slot, bestFrom, bestTo);
    }
  }

  private void trySet(int slot, int from, int to) {
    if (guard.allows(slot, row, from, to)) {
      layout.setOpening(slot, row, from, to);
    }
  }

  private void trySet(int slot, int from, int to, int other, int otherFrom, int otherTo) {
    if (guard.allows(slot, row, from, to) && guard.allows(other, row, otherFrom, otherTo)) {
      layout.setOpening(slot, row, from, to);
      layout.setOpening(other, row, otherFrom, otherTo);
    }
  }
}
