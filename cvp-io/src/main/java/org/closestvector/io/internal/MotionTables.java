package org.closestvector.io.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.closestvector.api.InputException;
import org.closestvector.api.internal.Numbers;
import org.closestvector.delivery.MovingBeam;
import org.closestvector.delivery.SlidingWindow;
import org.closestvector.delivery.internal.fluence.TimedBeam;
import org.closestvector.imrt.ShapeFigures;
import org.closestvector.io.Beam;
import org.closestvector.io.DoseOutcome;
import org.closestvector.io.Outcome;

/** Writes beams whose leaves move as tables for spreadsheets. */
public final class MotionTables {
  private static final int DIGITS = 13;
  private static final List<String> HEADER =
      List.of(
          "input",
          "beam",
          "beamName",
          "status",
          "controlPoint",
          "seconds",
          "mu",
          "gantryAngle",
          "leafPair",
          "yFromMm",
          "yToMm",
          "leftMm",
          "rightMm",
          "xJaw1Mm",
          "xJaw2Mm",
          "yJaw1Mm",
          "yJaw2Mm");

  private MotionTables() {}

  /** A row per control point and leaf pair. */
  public static void writeWindows(Writer writer, List<Outcome> outcomes) throws IOException {
    CsvWriter csv = CsvTables.csv(writer).writeRecord(HEADER);
    for (Outcome outcome : outcomes) {
      MovingBeam moving = windowOf(outcome).beam();
      Beam beam = outcome.beam().orElseThrow();
      write(
          csv,
          List.of(
              CsvTables.asText(outcome.input()),
              beam.number().isPresent() ? Integer.toString(beam.number().getAsInt()) : "",
              CsvTables.asText(beam.name()),
              outcome.result().status().toString()),
          moving,
          false);
    }
    csv.flush();
  }

  /** The same for the arcs of a plan in dose. */
  public static void writeArcs(Writer writer, DoseOutcome outcome) throws IOException {
    CsvWriter csv = CsvTables.csv(writer).writeRecord(HEADER);
    int number = 0;
    for (MovingBeam arc : outcome.plan().arcs()) {
      number++;
      write(
          csv,
          List.of(
              CsvTables.asText(outcome.workspace().name()),
              Integer.toString(number),
              "Arc " + number,
              outcome.plan().status().toString()),
          arc,
          true);
    }
    csv.flush();
  }

  private static SlidingWindow windowOf(Outcome outcome) {
    return outcome
        .slidingWindow()
        .orElseThrow(
            () ->
                new InputException(
                    outcome.label() + " is no sliding window, and needs a table of its own"));
  }

  private static void write(CsvWriter csv, List<String> start, MovingBeam beam, boolean turns) {
    double[] edges = beam.leafBoundaries();
    double[] seconds = ((TimedBeam) beam).deliveryTimes();
    for (int point = 0; point < beam.controlPoints(); point++) {
      List<String> moment = new ArrayList<>(start);
      moment.addAll(cells(point, seconds[point], beam.monitorUnits(point)));
      moment.addAll(turns ? cells(beam.gantryAngle(point)) : List.of(""));
      List<String> jaws =
          Stream.of(beam.xJaws(point), beam.yJaws(point))
              .flatMap(both -> both.length == 0 ? Stream.of("", "") : cells(both).stream())
              .toList();
      double[] left = beam.left(point);
      double[] right = beam.right(point);
      for (int pair = 0; pair < left.length; pair++) {
        csv.writeRecord(
            Stream.of(
                    moment,
                    cells(pair + 1, edges[pair], edges[pair + 1], left[pair], right[pair]),
                    jaws)
                .flatMap(List::stream)
                .toList());
      }
    }
  }

  /** A row per sliding window. */
  public static void writeCurve(Writer writer, List<Outcome> outcomes) throws IOException {
    CsvWriter csv =
        CsvTables.csv(writer)
            .writeRecord(
                "deliveryTime",
                "status",
                "monitorUnits",
                "relativeError",
                "edgePerMillimetre",
                "islands");
    for (Outcome outcome : outcomes) {
      SlidingWindow window = windowOf(outcome);
      MovingBeam beam = window.beam();
      ShapeFigures shapes = beam.shapes();
      List<String> row =
          new ArrayList<>(
              cells(
                  beam.deliveryTime(),
                  beam.monitorUnits(),
                  window.relativeError(),
                  shapes.edge(),
                  shapes.islands()));
      row.add(1, outcome.result().status().toString());
      csv.writeRecord(row);
    }
    csv.flush();
  }

  private static List<String> cells(double... values) {
    return Arrays.stream(values).mapToObj(value -> Numbers.rounded(value, DIGITS)).toList();
  }
}
