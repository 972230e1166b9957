package org.closestvector.imrt.internal.search;

import java.util.SplittableRandom;
import org.closestvector.imrt.internal.Work;

/** Changes weights under fixed shapes. */
final class WeightMoves {
  private static final double TINY = 1e-6;

  private WeightMoves() {}

  /** Moves each weight while that lowers the energy; with no time to spare, from one to another. */
  static boolean tune(Layout layout, Work work) {
    boolean improved = false;
    long spare = layout.mostTime - layout.time();
    for (int slot = 0; slot < layout.slots; slot++) {
      for (int direction = -1;
          direction <= 1 && layout.area[slot] > 0 && layout.weight[slot] > 0;
          direction += 2) {
        for (long step = 1; step > 0; ) {
          long weight = layout.weight[slot];
          long grown =
              weight + direction * step < layout.leastWeight ? 0 : weight + direction * step;
          work.spend(2L * layout.area[slot] + 4L * layout.rows);
          if (weight > 0
              && grown - weight <= spare
              && layout.costOfGrowing(slot, grown - weight) < -TINY) {
            layout.setWeight(slot, grown);
            spare -= grown - weight;
            improved = true;
            step *= 2;
          } else {
            step /= 4;
          }
        }
      }
    }
    return (spare == 0 && transfer(layout, work)) || improved;
  }

  private static boolean transfer(Layout layout, Work work) {
    int giver = -1;
    int taker = -1;
    double leastLoss = Double.POSITIVE_INFINITY;
    double mostGain = 0;
    for (int slot = 0; slot < layout.slots; slot++) {
      double loss =
          layout.weight[slot] > layout.leastWeight
              ? layout.costOfGrowing(slot, -1)
              : Double.POSITIVE_INFINITY;
      double gain = layout.weight[slot] > 0 ? -layout.costOfGrowing(slot, 1) : 0;
      giver = loss < leastLoss ? slot : giver;
      taker = gain > mostGain ? slot : taker;
      leastLoss = Math.min(leastLoss, loss);
      mostGain = Math.max(mostGain, gain);
      work.spend(4L * layout.area[slot]);
    }
    boolean improved = false;
    for (long step = 1;
        giver >= 0
            && taker >= 0
            && giver != taker
            && layout.weight[giver] - step >= layout.leastWeight;
        step *= 2) {
      double loss = layout.costOfGrowing(giver, -step);
      layout.setWeight(giver, layout.weight[giver] - step);
      boolean better = loss + layout.costOfGrowing(taker, step) < -TINY;
      layout.setWeight(better ? taker : giver, layout.weight[better ? taker : giver] + step);
      if (!better) {
        break;
      }
      improved = true;
    }
    return improved;
  }

  /** Changes some weights at random by about this much, within the budgets. */
  static void mutate(Layout layout, double size, SplittableRandom random) {
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      int slot = random.nextInt(layout.slots);
      long step = (random.nextBoolean() ? 1 : -1) * (1 + (long) (size * random.nextDouble()));
      long weight = Math.max(layout.leastWeight, layout.weight[slot] + step);
      long owed = layout.time() - layout.weight[slot] + weight - layout.mostTime;
      int other = random.nextInt(layout.slots);
      if (owed > 0 && other != slot && layout.weight[other] - owed >= layout.leastWeight) {
        layout.setWeight(other, layout.weight[other] - owed);
      } else if (owed > 0) {
        continue;
      }
      layout.setWeight(slot, weight);
    }
  }
}
