package org.closestvector.io.internal.text;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.closestvector.api.InputException;
import org.closestvector.api.internal.Numbers;
import org.closestvector.imrt.FluenceMap;
import org.closestvector.io.Beam;
import org.closestvector.io.Geometry;
import org.closestvector.io.Machine;
import org.closestvector.io.ReadRequest;
import org.closestvector.io.internal.Margins;

/** Orders and places a matrix by the coordinates around it, as a list of bixels would be. */
final class LabelledMatrix {
  /** A corner that says that the labels below it are no lengths. */
  private static final Pattern NUMBERING =
      Pattern.compile("(?i)(rows?|index|id|leaf|(leaf[ _-]?)?pair)\\b.*");

  private static final Pattern AXIS = Pattern.compile("(?i)(?<![a-z])([xyz])(?![a-z])");

  private LabelledMatrix() {}

  /** The labels above the columns and beside the rows may be any text, or missing. */
  static Beam place(
      FluenceMap map, String corner, List<String> across, List<String> down, ReadRequest request) {
    List<MatchResult> axes = AXIS.matcher(corner).results().toList();
    boolean startsWithX = !axes.isEmpty() && axes.get(0).group().equalsIgnoreCase("x");
    // A corner such as "y [cm] / x [mm]" gives each axis its unit.
    int second = axes.size() == 2 ? axes.get(1).start() : 0;
    double lastUnit = Ruler.unitIn(corner.substring(second));
    double firstUnit = Ruler.unitIn(corner);
    lastUnit = lastUnit > 0 ? lastUnit : firstUnit;
    boolean transposed =
        (startsWithX && axes.size() == 2 && corner.contains("\\"))
            || (startsWith(across, "y") && startsWith(down, "x"));
    Optional<Ruler> x = Ruler.of(transposed ? down : across, startsWithX ? firstUnit : lastUnit);
    Optional<Ruler> y = Ruler.of(transposed ? across : down, startsWithX ? lastUnit : firstUnit);
    if (axes.size() != 2) {
      // A unit beside one axis, as in "y_mm,0,1,2", makes no lengths of the other's numbers.
      boolean onlyY = !axes.isEmpty() && !startsWithX;
      x = x.filter(ruler -> !(onlyY ? Ruler.of(across, 0).orElse(ruler) : ruler).counts());
      y =
          y.filter(
              ruler ->
                  !ruler.counts() && (ruler.unit() > 0 || !NUMBERING.matcher(corner).matches()));
    }
    if (x.isEmpty() && y.isEmpty()) {
      return Beam.of(Margins.trimmed(map, request));
    }
    boolean mirrorX = x.filter(Ruler::falls).isPresent();
    boolean mirrorY = y.filter(Ruler::falls).isPresent();
    if (transposed || startsWithX) {
      request.note(
          transposed
              ? "took X as running down the file, as its labels say"
              : "took the top line as X and the first column as Y; write x\\y in the corner if it"
                  + " is the other way round");
    }
    if (mirrorX || mirrorY) {
      request.note("put the lowest " + (!mirrorY ? "X" : mirrorX ? "X and Y" : "Y") + " first");
    }
    FluenceMap ordered = Pixels.ordered(map, transposed, mirrorX, mirrorY);
    Optional<Beam> placed =
        x.isPresent() && y.isPresent()
            ? onCentres(ordered, x.get(), y.get(), request)
            : Optional.empty();
    if (placed.isEmpty()) {
      request.note(
          "took no size or place from its labels, since "
              + (x.isPresent() && y.isPresent()
                  ? "they are not evenly spaced"
                  : "only one side has coordinates")
              + "; --bixel-width and --row-height give the sizes");
    }
    return placed.orElseGet(() -> Beam.of(Margins.trimmed(ordered, request)));
  }

  private static boolean startsWith(List<String> labels, String axis) {
    return !labels.isEmpty() && labels.get(0).matches("(?i)" + axis + " ?=.*");
  }

  private static Optional<Beam> onCentres(FluenceMap map, Ruler x, Ruler y, ReadRequest request) {
    Axis along = x.axis().orElse(null);
    if (along == null) {
      return Optional.empty();
    }
    return y.axis()
        .map(across -> new Centres(along, across, x.unit(), y.unit()).place(map, request))
        .or(
            () ->
                request
                    .options()
                    .machine()
                    .flatMap(machine -> onLeaves(map, along, x.unit(), y, machine, request)));
  }

  /** Rows of several heights can be the machine's own leaf pairs. */
  private static Optional<Beam> onLeaves(
      FluenceMap map, Axis x, double statedX, Ruler y, Machine machine, ReadRequest request) {
    double xUnit = statedX > 0 ? statedX : Math.max(1, y.unit());
    OptionalInt first = y.firstPair(machine.leafBoundaries(), y.unit() > 0 ? y.unit() : xUnit);
    double width = x.step() * xUnit;
    if (first.isEmpty() || width == 0) {
      return Optional.empty();
    }
    if (Math.abs(request.options().bixelWidth().orElse(width) - width) > 1e-6) {
      throw new InputException(
          "its columns are " + Numbers.rounded(width, 6) + " mm wide; leave out --bixel-width");
    }
    request.note(
        "took the coordinates as the centres of columns and of the leaf pairs of "
            + machine.name());
    Geometry place =
        Geometry.of(
            machine.leafBoundaries(), first.getAsInt(), x.first() * xUnit - width / 2, width);
    return Optional.of(Margins.trimmed(Beam.of(map).withGeometry(place), machine, request));
  }
}
