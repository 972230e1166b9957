package org.closestvector.bench;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Splitter;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.closestvector.api.Problem;
import org.closestvector.api.Result;
import org.closestvector.api.Settings;
import org.closestvector.api.Solvers;
import org.closestvector.api.Status;
import org.closestvector.imrt.FluenceMap;
import org.closestvector.imrt.Sequencer;
import org.closestvector.io.internal.generate.RandomFluence;
import org.closestvector.io.internal.generate.RandomProblem;

/** A problem that flow solves exactly, named as {@code source/constraints/nu}. */
record Workload(String source, String constraints, int nu) {
  private static final int LEVELS = 100;
  private static final int INTERVALS_PER_COORDINATE = 4;
  private static final double MEAN_INTERVAL = 20;

  static Workload parse(String name) {
    List<String> parts = Splitter.on('/').splitToList(name);
    return new Workload(parts.get(0), parts.get(1), Integer.parseInt(parts.get(2)));
  }

  /** The three kinds of network, for a clinical map's file name or a size such as 80x160. */
  static List<Workload> onMap(String source) {
    // A quarter of the width binds on every map without closing much of it.
    int distance = new Workload(source, "", 0).map().columns() / 4;
    return List.of(
        new Workload(source, "min-separation=4", 0),
        new Workload(source, "interleaf-collision", 10),
        new Workload(
            source, "interleaf-collision tongue-and-groove interleaf-distance=" + distance, 0));
  }

  String name() {
    return source + "/" + constraints + "/" + nu;
  }

  boolean isIntervals() {
    return constraints.equals("intervals");
  }

  FluenceMap map() {
    if (source.endsWith(".csv")) {
      return Data.map("clinical/" + source);
    }
    List<Integer> size = Splitter.on('x').splitToStream(source).map(Integer::valueOf).toList();
    return RandomFluence.of(size.get(0), size.get(1), 0.02, 1);
  }

  Sequencer sequencer() {
    return Data.builder(constraints)
        .levels(LEVELS)
        .nu(BigDecimal.valueOf(nu))
        .settings(Settings.builder().effort(0).threads(1).build())
        .build();
  }

  Problem problem() {
    if (!isIntervals()) {
      return sequencer().problem(map().toLevels(LEVELS));
    }
    int dimension = Integer.parseInt(source);
    return RandomProblem.intervals(
            dimension, INTERVALS_PER_COORDINATE * dimension, MEAN_INTERVAL / dimension, LEVELS, 1)
        .toBuilder()
        .nu(BigDecimal.valueOf(nu))
        .build();
  }

  /** Everything that a user's call does: building, solving, making the segments and verifying. */
  LongSupplier ours() {
    Supplier<Result> solve;
    if (isIntervals()) {
      Problem problem = problem();
      Solvers solvers = Solvers.discover();
      Settings settings = Settings.builder().solver("flow").threads(1).build();
      solve = () -> solvers.solve(problem, settings);
    } else {
      Sequencer sequencer = sequencer();
      FluenceMap map = map();
      solve = () -> sequencer.sequence(map).result();
    }
    return () -> {
      Result result = solve.get();
      checkState(result.status() == Status.OPTIMAL, "%s is %s", name(), result);
      return result.costBound();
    };
  }
}
