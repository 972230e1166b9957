package org.closestvector.dose.internal.dao;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.closestvector.api.Run;
import org.closestvector.dose.DoseSegment;
import org.closestvector.dose.internal.fluence.FluenceDescent;
import org.closestvector.dose.internal.fluence.PlanObjective;
import org.closestvector.dose.internal.limits.BeamRules;
import org.closestvector.dose.internal.limits.Budgets;

/**
 * Direct aperture optimisation: anneals the leaves and weights of all beams together. It starts
 * from sweeps with more apertures than the budget holds, and drops the weakest as it cools, which
 * shares the budget out. Then the leaves go on inside the bixels.
 */
public final class DirectApertureSearch {
  /**
   * What a search found.
   *
   * @param segments each beam's, in delivery order; they keep the budgets
   * @param cutShort whether the time limit changed them
   */
  public record Found(List<List<DoseSegment>> segments, boolean cutShort) {}

  /** The parts of a column at which a leaf may stand in the end. */
  private static final int PARTS = 8;

  private final WorkingPlan plan;
  private final SearchUnits units;
  private final ShapePrices prices;
  private final Run run;
  private final CoolingSchedule schedule;
  private final Pruning pruning;
  private final BeamAnnealer annealer;
  private final RunawayGuard guard;
  private final QuadraticModel model;
  private final EdgeRegulator regulator;

  private DirectApertureSearch(
      QuadraticModel model,
      WorkingPlan plan,
      ShapePrices prices,
      EdgeRegulator regulator,
      double effort,
      Run run) {
    this.model = model;
    this.regulator = regulator;
    this.plan = plan;
    this.prices = prices;
    this.run = run;
    units = model.units();
    schedule = new CoolingSchedule(effort, model.objective().matrix().entries(), units);
    pruning = new Pruning(plan);
    annealer = new BeamAnnealer(model, plan, pruning, run);
    guard = new RunawayGuard(model, plan, pruning, annealer);
  }

  /** Searches from one free weight per bixel. It ends no worse than it would with no effort. */
  public static Found search(
      PlanObjective objective,
      double[] unsequenced,
      List<BeamRules> beams,
      Budgets budgets,
      double smoothness,
      Run run) {
    double[] fluence = FluenceDescent.start(objective, unsequenced, run);
    StartingSweeps sweeps = new StartingSweeps(beams, fluence);
    List<float[][]> curvatures = BixelCurvature.of(objective, beams, fluence, run);
    SearchUnits units =
        SearchUnits.of(
            budgets,
            sweeps.time(),
            curvatures.stream().mapToDouble(BixelCurvature::meanDiagonal).average().orElseThrow());
    QuadraticModel model = new QuadraticModel(objective, curvatures, units);
    ShapePrices prices = ShapePrices.of(smoothness, beams, budgets, units);
    BiFunction<Double, EdgeRegulator, DirectApertureSearch> withEffort =
        (effort, regulator) ->
            new DirectApertureSearch(
                model,
                new WorkingPlan(
                    objective.matrix(), units, beams, sweeps.apertures(units, effort > 0)),
                prices,
                regulator,
                effort,
                run);
    DirectApertureSearch start = withEffort.apply(0.0, new EdgeRegulator(0, 0, 0));
    Found first = start.find();
    if (run.settings().effort() == 0 || first.cutShort()) {
      return first;
    }
    DirectApertureSearch full =
        withEffort.apply(
            run.settings().effort(),
            new EdgeRegulator(smoothness, objective.ofWeights(fluence), start.objective()));
    Found last = full.find();
    return full.cost() <= start.cost() ? last : new Found(first.segments(), last.cutShort());
  }

  private Found find() {
    Pace pace = new Pace(plan.count() == 0 ? 0 : schedule.rounds(), run);
    cool(pace);
    keepBudgets();
    quench();
    fitWeights();
    return new Found(
        IntStream.range(0, plan.beams())
            .mapToObj(beam -> FinishedSegments.of(plan.apertures(beam), plan.rules(beam), units))
            .toList(),
        pace.hasSkipped() || run.shouldStop());
  }

  private double objective() {
    return model.objective().ofDose(plan.dose());
  }

  /** The objective. Only a smoothness above the default may buy shapes with more of it. */
  private double cost() {
    return annealer.energy(prices.times(1 - 1 / Math.max(1, prices.smoothness()), plan.parts()));
  }

  private void cool(Pace pace) {
    int surplus = Math.max(0, plan.count() - units.mostSegments());
    for (; pace.hasRound(); pace.finishRound()) {
      double done = pace.done();
      plan.parkClosedPairs();
      if (schedule.leavesEnterBixels(done) && plan.parts() == 1) {
        plan.splitColumns(PARTS);
      }
      guard.hotRound(
          schedule.temperature(done),
          schedule.sweeps(),
          prices.times(regulator.factor() * schedule.shapePriceFactor(done), plan.parts()));
      regulator.afterRound(plan.meanEdge(), objective(), schedule.rounds());
      pruning.dropDownTo(units.mostSegments() + schedule.surplusKept(surplus, done));
    }
  }

  private void keepBudgets() {
    pruning.dropDownTo(units.mostSegments());
    plan.lowerWeightsToCap();
  }

  /** Even with no time left, one round fits the weights to the shapes. */
  private void quench() {
    plan.parkClosedPairs();
    int round = 0;
    do {
      annealer.coldRound(schedule.coldSweeps(), prices.times(regulator.factor(), plan.parts()));
    } while (++round < CoolingSchedule.COLD_ROUNDS && !run.shouldStop());
  }

  /**
   * The price of the shapes has held the weights down, which serves nothing once they are final.
   */
  private void fitWeights() {
    plan.parkClosedPairs();
    for (int round = 0; round < schedule.weightRounds() && !run.shouldStop(); round++) {
      annealer.coldRound(0, prices.times(0, plan.parts()));
    }
  }
}
