package org.closestvector.io.internal.report;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.closestvector.api.Problem;
import org.closestvector.api.internal.Numbers;
import org.closestvector.delivery.internal.fluence.MapCells;
import org.closestvector.imrt.Plan;
import org.closestvector.io.Beam;
import org.closestvector.io.Outcome;

/** The part of the report about one plan. */
final class BeamSection {

  private final Beam beam;
  private final Plan plan;
  private final FieldDrawing drawing;
  private final PlanFigures figures;
  private final String unit;

  BeamSection(Outcome outcome) {
    beam = outcome.beam().orElseThrow();
    plan = outcome.plan().orElseThrow();
    drawing = new FieldDrawing(beam.grid());
    figures = new PlanFigures(outcome);
    unit = beam.isInMonitorUnits() ? " MU" : "";
  }

  Map<String, Object> toModel(String label, String anchor) {
    List<String> remarks = new ArrayList<>(plan.result().notes());
    if (plan.result().stoppedEarly()) {
      remarks.add("The time limit cut the work short.");
    }
    return ImmutableMap.<String, Object>builder()
        .put("label", label)
        .put("anchor", anchor)
        .put("status", plan.status())
        .put("verdict", verdict())
        .put("remarks", remarks)
        .put("setup", setup(plan))
        .put("figures", figures.all())
        .put("maps", maps())
        .put("orientation", orientation())
        .put("galleries", Galleries.of(beam, plan, drawing))
        .buildOrThrow();
  }

  /** Its line in the table of all beams. */
  Map<String, Object> toRow(String label, String anchor) {
    List<String> source = figures.sourceCells();
    return Map.of(
        "label",
        label,
        "anchor",
        anchor,
        "status",
        plan.status(),
        "cells",
        figures.cells(),
        "mark",
        plan.result().stoppedEarly() ? " \u2020" : "",
        "sourceRow",
        source.isEmpty() ? List.of() : Map.of("cells", source));
  }

  private String verdict() {
    return switch (plan.status()) {
      case OPTIMAL -> "No plan within these limits has a smaller objective. That is proved.";
      case FEASIBLE ->
          "The plan keeps every limit. A better one may exist, but none below the lower bound.";
      case INFEASIBLE -> "No plan keeps every limit: " + plan.result().reason().orElseThrow() + ".";
      case APPROXIMATE -> "The plan breaks the deviation cap, and should not be delivered.";
      case UNKNOWN -> "Neither a plan nor a proof that there is none was found.";
    };
  }

  static String setup(Plan plan) {
    Problem problem = plan.result().problem();
    List<String> parts =
        new ArrayList<>(
            List.of(
                plan.map().rows() + " \u00D7 " + plan.map().columns() + " bixels",
                Numbers.count(Longs.max(problem.target()), "level")
                    + " of "
                    + Numbers.rounded(plan.target().unit(), 4)));
    plan.constraints()
        .forEach((name, value) -> parts.add(value.isEmpty() ? name : name + "=" + value));
    problem.maxDeviation().ifPresent(cap -> parts.add("deviation \u2264 " + cap));
    problem.maxBeamOn().ifPresent(time -> parts.add("beam-on time \u2264 " + time));
    problem.maxTerms().ifPresent(count -> parts.add("segments \u2264 " + count));
    if (problem.minCoefficient() > 1) {
      parts.add("weight \u2265 " + problem.minCoefficient());
    }
    parts.add(
        "\u03BC = " + problem.mu().toPlainString() + ", \u03BD = " + problem.nu().toPlainString());
    parts.add("solver " + plan.result().solver());
    return String.join(" \u00B7 ", parts);
  }

  private List<Map<String, Object>> maps() {
    long[] levels = plan.delivered().levels();
    IntToDoubleFunction target = k -> MapCells.value(plan.map(), k);
    IntToDoubleFunction delivered =
        k -> Math.min(Double.MAX_VALUE, (double) levels[k] * plan.target().unit());
    List<Map<String, Object>> maps =
        drawing.comparison("Target", target, delivered, plan.target().unit(), unit);
    return plan.result().solution().isEmpty() ? maps.subList(0, 1) : maps;
  }

  private String orientation() {
    return "Change, deviation and weights are in levels. Edge is exposed leaf side over open area,"
        + " and islands are separate openings: both are means by weight, and smaller is"
        + " smoother. Leaves travel sideways. "
        + extent(beam);
  }

  static String extent(Beam beam) {
    return beam.geometry()
        .map(
            place ->
                (place.travelsAlongY() ? "The leaves are MLCY, so the axes are swapped: Y" : "X")
                    + " runs from "
                    + Numbers.rounded(place.x(0), 6)
                    + " to "
                    + Numbers.rounded(place.x(beam.map().columns()), 6)
                    + (place.travelsAlongY() ? " mm, and X from " : " mm, and Y from ")
                    + Numbers.rounded(place.y(0), 6)
                    + " mm at the bottom to "
                    + Numbers.rounded(place.y(beam.map().rows()), 6)
                    + " mm at the top.")
        .orElse("The file's first row is at the top.");
  }
}
