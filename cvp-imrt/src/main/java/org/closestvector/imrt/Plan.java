package org.closestvector.imrt;

import java.util.List;
import java.util.Map;
import org.closestvector.api.Result;
import org.closestvector.api.Solution;
import org.closestvector.api.Status;

/** The verified outcome of sequencing one map. Read its {@link #status} before its segments. */
public final class Plan {
  private final FluenceMap map;
  private final LevelMap target;
  private final Map<String, String> constraints;
  private final Result result;

  Plan(FluenceMap map, LevelMap target, Map<String, String> constraints, Result result) {
    this.map = map;
    this.target = target;
    this.constraints = constraints;
    this.result = result;
  }

  /** The map as it was given. */
  public FluenceMap map() {
    return map;
  }

  /** The map in levels, which the segments approximate. */
  public LevelMap target() {
    return target;
  }

  /** The names of the constraints with their values, which are empty where there is none. */
  public Map<String, String> constraints() {
    return constraints;
  }

  /** The figures, the lower bound and the problem. */
  public Result result() {
    return result;
  }

  /** The verdict. */
  public Status status() {
    return result.status();
  }

  /** The segments in delivery order; none if there is no solution. */
  public List<WeightedSegment> segments() {
    return result.solution().map(Solution::terms).orElse(List.of()).stream()
        .map(WeightedSegment::new)
        .toList();
  }

  /** What the segments add up to. */
  public LevelMap delivered() {
    long[] levels =
        result
            .solution()
            .map(Solution::delivered)
            .orElseGet(() -> new long[map.rows() * map.columns()]);
    return LevelMap.of(map.rows(), map.columns(), levels, target.unit());
  }

  /** The {@linkplain FluenceMap#relativeError relative error} against the map before rounding. */
  public double relativeError() {
    return map.relativeError(delivered());
  }

  @Override
  public String toString() {
    return result + ", " + segments().size() + " segments";
  }
}
