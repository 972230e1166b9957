package org.closestvector.highs.internal;

import static com.google.common.base.Preconditions.checkState;

import java.time.Duration;
import java.util.Arrays;
import java.util.function.LongSupplier;
import org.closestvector.api.Run;
import org.closestvector.api.Settings;
import org.closestvector.bench.PeerNetwork;

/** A network as a linear programme for HiGHS. It sits in this package to reach the binding. */
public final class PeerLp {
  private PeerLp() {}

  /** Builds the model, and returns what solves it once with HiGHS's default method. */
  public static LongSupplier prepare(PeerNetwork network, int ample) {
    Highs highs = new Highs(Run.start(Settings.builder().timeLimit(Duration.ofDays(1)).build()));
    double[] supply = Arrays.stream(network.supply()).asDoubleStream().toArray();
    highs.addRows(supply, supply);
    Columns columns = new Columns();
    network
        .arcs()
        .forEach(
            arc ->
                columns
                    .add(
                        (double) arc.cost(),
                        0,
                        arc.capacity() == ample ? Highs.INFINITY : arc.capacity())
                    .entry(arc.tail(), 1)
                    .entry(arc.head(), -1));
    highs.addColumns(columns);

    return () -> {
      try (highs) {
        checkState(highs.solve() == Highs.End.OPTIMAL);
        return Math.round(highs.objective());
      }
    };
  }
}
