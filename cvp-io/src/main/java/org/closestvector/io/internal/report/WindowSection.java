package org.closestvector.io.internal.report;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.closestvector.api.internal.Numbers;
import org.closestvector.delivery.MovingBeam;
import org.closestvector.delivery.SlidingWindow;
import org.closestvector.delivery.internal.fluence.TimedBeam;
import org.closestvector.delivery.internal.head.Placement;
import org.closestvector.delivery.internal.window.WindowPlan;
import org.closestvector.imrt.FluenceMap;
import org.closestvector.imrt.ShapeFigures;
import org.closestvector.io.Beam;
import org.closestvector.io.Outcome;

/** The part of the report about one sliding window. */
final class WindowSection {
  private static final List<String> FIGURES =
      List.of("Delivery time", "MU", "Relative error", "Edge", "Islands", "Control points");
  private static final int MOMENTS = 12;
  private static final String LEADING = "#0072b2";
  private static final String TRAILING = "#d55e00";

  private final Outcome outcome;
  private final String label;
  private final String anchor;
  private final Beam beam;
  private final WindowPlan plan;
  private final TimedBeam moving;

  WindowSection(Outcome outcome, String label, String anchor) {
    this.outcome = outcome;
    this.label = label;
    this.anchor = anchor;
    beam = outcome.beam().orElseThrow();
    plan = WindowPlan.behind(outcome.slidingWindow()).orElseThrow();
    moving = plan.beam();
  }

  static Map<String, Object> table(List<WindowSection> sections, boolean withTotal) {
    List<TimedBeam> beams = sections.stream().map(each -> each.moving).toList();
    double fluence =
        sections.stream().mapToDouble(each -> PlanFigures.fluence(each.beam.map())).sum();
    double missed =
        sections.stream()
            .mapToDouble(each -> each.plan.relativeError() * PlanFigures.fluence(each.beam.map()))
            .sum();
    return Map.of(
        "kind",
        "windows",
        "header",
        Stream.concat(Stream.of("", "Status"), FIGURES.stream()).toList(),
        "rows",
        sections.stream()
            .map(each -> each.toRow(withTotal || each.equals(Iterables.getLast(sections))))
            .toList(),
        "total",
        withTotal ? Map.of("cells", cells(beams, fluence > 0 ? missed / fluence : 0)) : List.of(),
        "cutShort",
        sections.stream().anyMatch(each -> each.outcome.result().stoppedEarly()));
  }

  static Map<String, Object> curve(List<Outcome> outcomes) {
    List<SlidingWindow> windows =
        outcomes.stream().map(each -> each.slidingWindow().orElseThrow()).toList();
    double[] seconds =
        windows.stream().mapToDouble(window -> window.beam().deliveryTime()).toArray();
    double[] errors =
        windows.stream().mapToDouble(window -> 100 * window.relativeError()).toArray();
    return new LineChart(
            LineChart.Axis.of("delivery time in s", 0, Doubles.max(seconds)),
            LineChart.Axis.of("error in %", 0, Doubles.max(errors)))
        .line(seconds, errors, LEADING, 2)
        .toModel("The error of each sliding window, as its control points deliver it.");
  }

  private static List<String> cells(List<TimedBeam> beams, double error) {
    ShapeFigures shapes = TimedBeam.shapes(beams);
    return List.of(
        PlanFigures.seconds(beams.stream().mapToDouble(MovingBeam::deliveryTime).sum()),
        Numbers.rounded(beams.stream().mapToDouble(MovingBeam::monitorUnits).sum(), 4),
        Numbers.percent(error),
        PlanFigures.perMillimetre(shapes.edge()),
        PlanFigures.islands(shapes.islands()),
        Integer.toString(beams.stream().mapToInt(MovingBeam::controlPoints).sum()));
  }

  private Optional<List<String>> sourceCells() {
    return beam.source()
        .map(
            source ->
                List.of(
                    plan.sourceTime().isPresent()
                        ? PlanFigures.seconds(plan.sourceTime().getAsDouble())
                        : "",
                    source.monitorUnits().isPresent()
                        ? Numbers.rounded(source.monitorUnits().getAsDouble(), 4)
                        : "",
                    "",
                    PlanFigures.perMillimetre(source.edgePerMillimetre()),
                    PlanFigures.islands(source.islands()),
                    Integer.toString(source.controlPoints())));
  }

  private Map<String, Object> toRow(boolean withSource) {
    return Map.of(
        "label",
        label,
        "anchor",
        anchor,
        "status",
        outcome.result().status(),
        "cells",
        cells(List.of(moving), plan.relativeError()),
        "mark",
        outcome.result().stoppedEarly() ? " \u2020" : "",
        "sourceRow",
        sourceCells().filter(unused -> withSource).stream()
            .map(cells -> Map.of("cells", cells))
            .toList());
  }

  Map<String, Object> toModel() {
    FieldDrawing drawing = new FieldDrawing(beam.grid());
    List<String> own = cells(List.of(moving), plan.relativeError());
    List<String> source = sourceCells().orElse(Collections.nCopies(own.size(), ""));
    FluenceMap map = beam.map();
    return ImmutableMap.<String, Object>builder()
        .put("label", label)
        .put("anchor", anchor)
        .put("status", outcome.result().status())
        .put(
            "verdict",
            plan.model().isPresent()
                ? "Optimal in the model of ideal leaves that sweep one way: none meets the map"
                    + " sooner, or comes closer in this time. The figures are those of the"
                    + " control points."
                : "The control points keep every limit. A quicker or a closer sliding window may"
                    + " exist.")
        .put(
            "remarks",
            outcome.result().stoppedEarly()
                ? List.of("The time limit cut the work short.")
                : List.of())
        .put(
            "setup",
            map.rows()
                + " \u00D7 "
                + map.columns()
                + " bixels \u00B7 "
                + PlanFigures.speeds(moving.ratings()))
        .put(
            "figures",
            IntStream.range(0, own.size())
                .mapToObj(
                    k ->
                        Map.of(
                            "name", FIGURES.get(k), "value", own.get(k), "source", source.get(k)))
                .toList())
        .put("maps", drawing.comparison("Target", map, plan.delivered(), " MU"))
        .put("orientation", "Leaves travel sideways. " + BeamSection.extent(beam))
        .put("plots", moving.controlPoints() == 0 ? List.of() : paths())
        .put(
            "galleries",
            Stream.concat(
                    Galleries.alongTheWay(moving, MOMENTS, drawing).stream(),
                    Galleries.ofSource(beam, drawing).stream())
                .toList())
        .buildOrThrow();
  }

  private List<Map<String, Object>> paths() {
    int points = moving.controlPoints();
    double[] seconds = moving.deliveryTimes();
    List<double[]> lefts = IntStream.range(0, points).mapToObj(moving::left).toList();
    List<double[]> rights = IntStream.range(0, points).mapToObj(moving::right).toList();
    Placement place = plan.request().place();
    double gap = Math.max(plan.request().head().leastGap(), moving.ratings().movingGap());
    Supplier<LineChart> empty =
        () ->
            new LineChart(
                LineChart.Axis.of("X in mm", place.left() - gap, place.right() + gap),
                LineChart.Axis.of("time in s", 0, moving.deliveryTime()));
    BiConsumer<LineChart, int[]> draw =
        (chart, pairs) ->
            Arrays.stream(pairs)
                .forEach(
                    pair ->
                        chart
                            .line(
                                rights.stream().mapToDouble(bank -> bank[pair]).toArray(),
                                seconds,
                                LEADING,
                                pairs.length > 1 ? 0.5 : 2)
                            .line(
                                lefts.stream().mapToDouble(bank -> bank[pair]).toArray(),
                                seconds,
                                TRAILING,
                                pairs.length > 1 ? 0.5 : 2));
    LineChart all = empty.get();
    draw.accept(
        all, IntStream.range(place.firstPair(), place.firstPair() + place.rows()).toArray());
    int middle = place.firstPair() + place.rows() / 2;
    LineChart one = empty.get();
    draw.accept(one, new int[] {middle});
    return List.of(
        all.toModel(
            "The paths of the map's leaves: blue for the leading ones, and orange for the trailing"
                + " ones."),
        one.toModel(
            "Pair " + (middle + 1) + " alone. A point is lit for the time between the two."));
  }
}
