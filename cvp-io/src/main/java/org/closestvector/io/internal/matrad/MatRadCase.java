package org.closestvector.io.internal.matrad;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.closestvector.api.InputException;
import org.closestvector.api.internal.Limits;
import org.closestvector.dose.DoseMatrix;
import org.closestvector.dose.DoseProblem;
import org.closestvector.dose.Objectives;
import org.closestvector.dose.Structure;
import org.closestvector.formats.internal.mat.MatFile;
import org.closestvector.formats.internal.mat.MatNode;
import org.closestvector.formats.internal.mat.MatValue;
import org.closestvector.io.ReadRequest;

/** All that optimising needs of a workspace, checked to fit together. */
public final class MatRadCase {

  /** An odd number with well mixed bits, which folds a column into one number for the digest. */
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private final MatRadFluence fluence;
  private final DoseMatrix matrix;
  private final Optional<VoxelGrid> doseGrid;
  private final List<Structure> structures;
  private final BitSet unknown;
  private final int fractions;
  private final String fingerprint;

  /** Reads a file, and leaves its notes in the request. */
  public MatRadCase(MatFile file, Objectives catalogue, ReadRequest request) {
    Map<String, MatValue> variables =
        file.variables(
            WorkspaceFields.wanting(WorkspaceFields.OF_BEAMS)
                .or(WorkspaceFields.wanting(WorkspaceFields.OF_DOSE)));
    MatNode.find(variables, "pln").ifPresent(MatRadPlan::requireSupported);
    MissingParts.refuseForDose(variables);
    fractions =
        WorkspaceFields.at(variables, "pln.numOfFractions").map(MatRadPlan::fractions).orElse(1);
    fluence = new MatRadFluence(file, variables, request);
    MatNode dij = MatNode.find(variables, "dij").orElseThrow();
    MatNode dose = MatRadPlan.nominal(dij.field("physicalDose"));
    dose.require(MatValue.Kind.SPARSE, "a real sparse matrix");
    requireSameBixels(dij, dose);
    dij.find("scaleFactor").ifPresent(MatRadPlan::requireUnscaled);
    int voxels = dose.value().dimensions()[0];
    DoseMatrix.Builder builder = DoseMatrix.builder(voxels);

    Optional<MatRadStructures> cst = MatNode.find(variables, "cst").map(MatRadStructures::new);
    Hasher digest = Hashing.sha256().newHasher().putInt(voxels);
    MatRadObjectives objectives = new MatRadObjectives(catalogue, fractions, digest, request::note);
    doseGrid =
        cst.filter(rows -> !WorkspaceFields.hasNoGrid(variables))
            .flatMap(rows -> doseGrid(variables, dose));
    List<Structure> read =
        cst.isEmpty()
            ? List.of()
            : cst.get()
                .structures(
                    doseGrid
                        .map(
                            grid -> new GridSampling(VoxelGrid.ofCt(variables).orElseThrow(), grid))
                        .orElseGet(() -> new GridSampling(voxels)),
                    objectives,
                    request::note);
    noteOmissions(
        variables,
        MatRadPlan.hasScenarios(dij.field("physicalDose"))
            || cst.filter(MatRadStructures::hasScenarios).isPresent(),
        request);
    if (read.stream().allMatch(each -> each.objectives().isEmpty() || each.voxels().length == 0)) {
      request.note(
          (cst.isEmpty() ? "it has no cst" : "cst has no objective that counts")
              + ", so the aim is the unsequenced dose");
    }
    dose.value()
        .columns(
            (rows, values) -> {
              builder.addBixel(rows, values);
              digest.putLong(folded(rows, values));
            });
    matrix = builder.build();
    unknown =
        doseGrid
            .map(grid -> TrimmedMatrix.unknownVoxels(matrix, grid, read))
            .orElseGet(BitSet::new);
    structures =
        read.stream()
            .map(
                each ->
                    Arrays.stream(each.wholeVoxels()).anyMatch(unknown::get)
                        ? each.incomplete()
                        : each)
            .toList();
    fingerprint = finish(digest);
  }

  private static Optional<VoxelGrid> doseGrid(Map<String, MatValue> variables, MatNode dose) {
    Optional<VoxelGrid> grid = VoxelGrid.ofDose(variables);
    int voxels = dose.value().dimensions()[0];
    if (grid.isPresent() && grid.get().voxels() != voxels) {
      throw new InputException(
          (WorkspaceFields.at(variables, "dij.doseGrid").isPresent()
                  ? "dij.doseGrid has "
                  : "dij has no doseGrid, the CT has ")
              + grid.get().voxels()
              + " voxels, and dij.physicalDose has "
              + voxels
              + "; compute dij again");
    }
    return grid;
  }

  /** Names what matRad would take into account, and the search does not. */
  private static void noteOmissions(
      Map<String, MatValue> variables, boolean hasScenarios, ReadRequest request) {
    if (hasScenarios
        || WorkspaceFields.at(variables, "pln.multScen")
            .filter(MatRadPlan::asksForScenarios)
            .isPresent()) {
      request.note(
          "it has several scenarios and no robust objective, so the plan is for the first, which"
              + " matRad takes as the nominal one");
    }
    WorkspaceFields.at(variables, "pln.propOpt.fluenceObjectives")
        .ifPresent(node -> request.note(MatRadObjectives.ignoredFluence(node)));
  }

  private void requireSameBixels(MatNode dij, MatNode dose) {
    List<MatRadBeam> beams = fluence.beams();
    double[] beamOfRay =
        IntStream.range(0, beams.size())
            .flatMap(beam -> IntStream.generate(() -> beam + 1).limit(beams.get(beam).rays()))
            .asDoubleStream()
            .toArray();
    int bixels = dose.value().dimensions()[1];
    MatRadPlan.requireOnePerRay(dose, bixels, "bixels", beams.size(), beamOfRay.length);
    Limits.inRange("the number of bixels", bixels, 1, DoseMatrix.MOST_BIXELS);
    // pyRadPlan counts beams from 0.
    double[] fromZero = Arrays.stream(beamOfRay).map(beam -> beam - 1).toArray();
    dij.find("beamNum")
        .filter(
            numbers ->
                !Arrays.equals(numbers.numbers(), beamOfRay)
                    && !Arrays.equals(numbers.numbers(), fromZero))
        .ifPresent(
            numbers -> {
              throw numbers.refusal(
                  "puts bixels in other beams than stf does; save both from the same plan");
            });
  }

  private static long folded(int[] rows, double[] values) {
    long sum = rows.length;
    for (int k = 0; k < rows.length; k++) {
      sum = (sum + rows[k]) * MIXER + Float.floatToIntBits((float) values[k]);
      sum = Long.rotateLeft(sum, Integer.SIZE) * MIXER;
    }
    return sum;
  }

  private String finish(Hasher digest) {
    for (MatRadBeam beam : fluence.beams()) {
      digest.putInt(beam.rows()).putInt(beam.columns());
      DoubleStream.of(beam.gantry(), beam.couch(), beam.width(), beam.left(), beam.bottom())
          .forEach(value -> digest.putDouble(value + 0.0));
      beam.bixels().forEach(digest::putInt);
    }
    Arrays.stream(fluence.weights()).forEach(digest::putDouble);
    for (Structure structure : structures) {
      int[] voxels = structure.voxels();
      digest.putInt(structure.objectives().size()).putInt(voxels.length);
      Arrays.stream(voxels).forEach(digest::putInt);
    }
    return digest.hash().toString();
  }

  public MatRadFluence fluence() {
    return fluence;
  }

  /** All of the problem but its beams. */
  public DoseProblem.Builder problem() {
    DoseProblem.Builder builder = DoseProblem.builder(matrix);
    if (fluence.hasWeights()) {
      builder.unsequenced(fluence.weights());
    }
    structures.forEach(builder::structure);
    doseGrid.ifPresent(grid -> builder.voxelVolume(grid.voxelVolume()));
    return builder;
  }

  /** The voxels of structures whose dose the matrix does not hold. */
  public BitSet unknownVoxels() {
    return (BitSet) unknown.clone();
  }

  /** Where the matrix's voxels lie. It is read only for a workspace with structures and grids. */
  public Optional<VoxelGrid> doseGrid() {
    return doseGrid;
  }

  public int fractions() {
    return fractions;
  }

  /** The same for the same numbers, however the file stores them. */
  public String fingerprint() {
    return fingerprint;
  }
}
