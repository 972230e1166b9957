package org.closestvector.io.internal.matrad;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.closestvector.api.internal.Numbers;
import org.closestvector.formats.internal.mat.MatFile;
import org.closestvector.formats.internal.mat.MatValue;

/**
 * Brings isocentres into patient coordinates. Before 3.1, matRad counted them from the CT's corner,
 * with the first voxel at one resolution; and no workspace says which release made it.
 */
final class Isocentres {
  private static final String MATRIX = "dij.physicalDose";
  private static final String REMEDY = "; --isocentre sets that of an RT Plan";
  private static final double NOISE = 1e-6;

  private final MatFile file;
  private final Map<String, MatValue> variables;
  private final Consumer<String> notes;

  Isocentres(MatFile file, Map<String, MatValue> variables, Consumer<String> notes) {
    this.file = file;
    this.variables = variables;
    this.notes = notes;
  }

  List<MatRadBeam> inPatient(List<MatRadBeam> stated) {
    boolean mayBeFromCorner =
        stated.stream()
            .map(beam -> beam.aim().isocentre())
            .allMatch(point -> !point.isEmpty() && point.stream().allMatch(each -> each > 0));
    if (!mayBeFromCorner || WorkspaceFields.hasNoGrid(variables)) {
      return stated;
    }
    // Sequencing needs no dij, so a faulty one only settles nothing. Optimising refuses it later.
    VoxelGrid ct =
        WorkspaceFields.ifSound(() -> VoxelGrid.ofCt(variables))
            .filter(VoxelGrid::isPlaced)
            .orElse(null);
    if (ct == null) {
      notes.accept(
          "it does not say where the CT lies, so stf.isoCenter stays as it is, although matRad"
              + " before 3.1 counted it from the CT's corner"
              + REMEDY);
      return stated;
    }
    double[] corner =
        IntStream.range(0, 3).mapToDouble(axis -> ct.axis(axis)[0] - ct.spacing(axis)).toArray();
    List<MatRadBeam> moved = stated.stream().map(beam -> beam.movedBy(corner)).toList();
    if (Arrays.stream(corner).allMatch(each -> Math.abs(each) < NOISE)
        || !isInside(moved, ct)
        || !isFromCorner(stated, moved, ct)) {
      return stated;
    }
    notes.accept(
        "stf.isoCenter counts from the CT's corner, as before matRad 3.1; in the patient, "
            + first(stated)
            + " is "
            + first(moved));
    return moved;
  }

  private boolean isFromCorner(List<MatRadBeam> stated, List<MatRadBeam> moved, VoxelGrid ct) {
    // Only pyRadPlan, and matRad from 3.1, write this field.
    boolean isNew = WorkspaceFields.at(variables, "dij.doseGrid.cubeCoordOffset").isPresent();
    boolean bothFit = isInside(stated, ct);
    if (isNew && bothFit) {
      return false;
    }
    Optional<RayFit> fit = WorkspaceFields.ifSound(this::fit);
    if (fit.filter(dose -> dose.favours(stated, moved)).isPresent()) {
      return false;
    }
    if (fit.filter(dose -> dose.favours(moved, stated)).isPresent()
        || (!isNew && (!bothFit || isOld(ct)))) {
      return true;
    }
    notes.accept(
        "warning: took the isocentre as "
            + first(stated)
            + ", but it is "
            + first(moved)
            + " if it counts from the CT's corner, as before matRad 3.1, and the dose matrix does"
            + " not tell"
            + REMEDY);
    return false;
  }

  /** Early releases have no grids, and 2.10 starts a CT with no axes half a voxel below 0. */
  private boolean isOld(VoxelGrid ct) {
    return (WorkspaceFields.at(variables, "dij.dimensions").isPresent()
            && WorkspaceFields.at(variables, "dij.ctGrid").isEmpty())
        || IntStream.range(0, 3)
            .allMatch(axis -> Math.abs(ct.axis(axis)[0] + ct.spacing(axis) / 2) < NOISE);
  }

  /** Reads the matrix anew, since its columns come only once and few workspaces get this far. */
  private Optional<RayFit> fit() {
    VoxelGrid grid = VoxelGrid.ofDose(variables).orElseThrow();
    return WorkspaceFields.at(file.variables(WorkspaceFields.wanting(List.of(MATRIX))), MATRIX)
        .map(MatRadPlan::nominal)
        .filter(dose -> dose.is(MatValue.Kind.SPARSE) && !dose.value().isComplex())
        .filter(dose -> dose.value().dimensions()[0] == grid.voxels())
        .map(
            dose -> {
              RayFit fit = new RayFit(grid);
              dose.value().columns(fit);
              return fit;
            });
  }

  private static boolean isInside(List<MatRadBeam> beams, VoxelGrid ct) {
    return beams.stream().allMatch(beam -> ct.holds(beam.aim().isocentre()));
  }

  private static String first(List<MatRadBeam> beams) {
    return Numbers.point(beams.get(0).aim().isocentre());
  }
}
