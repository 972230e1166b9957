package org.closestvector.dose;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A named set of voxels, with any objectives on their dose. */
public final class Structure {
  private final String name;
  private final boolean target;
  private final List<Objective> objectives;
  final int[] voxels;

  /** With those that its objectives leave to other structures. */
  final int[] whole;

  private final boolean complete;

  private Structure(
      String name,
      boolean target,
      int[] voxels,
      List<Objective> objectives,
      int[] whole,
      boolean complete) {
    this.name = name;
    this.target = target;
    this.voxels = voxels;
    this.objectives = List.copyOf(objectives);
    this.whole = whole;
    this.complete = complete;
  }

  private static Structure of(
      String name, boolean target, int[] voxels, List<Objective> objectives) {
    int[] sorted = ascending(voxels);
    return new Structure(name, target, sorted, objectives, sorted, true);
  }

  /** Streams would box each number to find the distinct ones. */
  private static int[] ascending(int[] voxels) {
    int[] sorted = Arrays.stream(voxels).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
        .map(k -> sorted[k])
        .toArray();
  }

  /** A structure that is to be treated. Voxels are numbered from 0. */
  public static Structure target(String name, int[] voxels, List<Objective> objectives) {
    return of(name, true, voxels, objectives);
  }

  /** Any other structure. */
  public static Structure organ(String name, int[] voxels, List<Objective> objectives) {
    return of(name, false, voxels, objectives);
  }

  /**
   * A copy that also has these voxels, on which its objectives do not count: those where it
   * overlaps a structure that comes first. {@link DoseFigures} are of the whole.
   */
  public Structure withOverlap(int[] more) {
    return new Structure(
        name, target, voxels, objectives, ascending(Ints.concat(whole, more)), complete);
  }

  /** A copy that says that the dose matrix lacks some of its dose. */
  public Structure incomplete() {
    return new Structure(name, target, voxels, objectives, whole, false);
  }

  /** Its name. */
  public String name() {
    return name;
  }

  /** Whether it is to be treated. That changes only what reports show of it. */
  public boolean isTarget() {
    return target;
  }

  /** The voxels on which its objectives count, ascending, in a new array. */
  public int[] voxels() {
    return voxels.clone();
  }

  /** All its voxels, overlaps included, ascending, in a new array. */
  public int[] wholeVoxels() {
    return whole.clone();
  }

  /** Whether the dose matrix holds all of its dose. If not, its figures may be too low. */
  public boolean isComplete() {
    return complete;
  }

  /** Its objectives; they count for nothing if it has no voxel. */
  public List<Objective> objectives() {
    return objectives;
  }
}
