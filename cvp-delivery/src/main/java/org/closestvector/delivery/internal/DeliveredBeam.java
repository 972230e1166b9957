package org.closestvector.delivery.internal;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.closestvector.delivery.internal.head.Leaves;

/**
 * One beam. Between two of its control points, everything moves evenly with the meterset.
 *
 * @param points none for a beam that delivers nothing
 * @param meterset that of the whole beam. Without it the weights are all that is known
 */
public record DeliveredBeam(
    int number,
    String name,
    BeamSetup setup,
    Collimator collimator,
    List<ControlPoint> points,
    OptionalDouble meterset) {
  public DeliveredBeam {
    points = List.copyOf(points);
  }

  /** The cumulative weight at its end. */
  public double finalWeight() {
    return points.isEmpty() ? 0 : points.get(points.size() - 1).weight();
  }

  public DeliveredBeam withPoints(List<ControlPoint> others) {
    return new DeliveredBeam(number, name, setup, collimator, others, meterset);
  }

  public DeliveredBeam withoutMeterset() {
    return new DeliveredBeam(number, name, setup, collimator, points, OptionalDouble.empty());
  }

  public DeliveredBeam named(int otherNumber, String otherName, BeamSetup aim) {
    return new DeliveredBeam(otherNumber, otherName, aim, collimator, points, meterset);
  }

  /** The same motion with a source's devices. Jaws that it made no use of clear all its leaves. */
  public DeliveredBeam withDevices(Collimator devices) {
    DoubleSummaryStatistics all =
        points.stream()
            .flatMapToDouble(point -> point.shape().layers().get(0).both())
            .summaryStatistics();
    Leaves rows = collimator.rows();
    return on(
        devices,
        shape ->
            devices.asSet(
                new Aperture(
                    shape.layers(),
                    collimator.along().isPresent()
                        ? shape.along()
                        : Aperture.Gap.around(all.getMin(), all.getMax(), 0),
                    collimator.across().isPresent()
                        ? shape.across()
                        : new Aperture.Gap(rows.edge(0), rows.edge(rows.pairs())))));
  }

  /** The same beam on another collimator, with each of its apertures changed. */
  public DeliveredBeam on(Collimator other, UnaryOperator<Aperture> change) {
    return new DeliveredBeam(
        number,
        name,
        setup,
        other,
        points.stream()
            .map(
                point ->
                    new ControlPoint(point.weight(), point.turn(), change.apply(point.shape())))
            .toList(),
        meterset);
  }

  /** The meterset that is given between a control point and the one before. */
  public double amountBefore(int point) {
    double weight = points.get(point).weight() - points.get(point - 1).weight();
    return weight * (monitorUnits() / finalWeight());
  }

  /** Without a meterset, the weights count as MU. */
  public double monitorUnits() {
    return meterset.orElse(finalWeight());
  }

  public boolean isArc() {
    return points.stream().anyMatch(point -> point.turn() != 0);
  }

  /** Whether its gantry goes through 180 degrees, which none can. */
  public boolean passesBelow() {
    double start = Math.IEEEremainder(setup.gantry(), 360);
    DoubleSummaryStatistics turns =
        points.stream().mapToDouble(ControlPoint::turn).summaryStatistics();
    return Math.abs(start) < 180
        && (start + turns.getMax() > 180.01 || start + turns.getMin() < -180.01);
  }

  /** The least gap of any pair that moves while it is on; infinite if none does. */
  public double leastMovingGap() {
    return IntStream.range(1, points.size())
        .filter(k -> points.get(k).weight() > points.get(k - 1).weight())
        .mapToDouble(k -> points.get(k - 1).shape().leastMovingGap(points.get(k).shape()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Whether anything moves while it is on. */
  public boolean isDynamic() {
    return IntStream.range(1, points.size())
        .filter(k -> points.get(k).weight() > points.get(k - 1).weight())
        .anyMatch(
            k ->
                points.get(k).turn() != points.get(k - 1).turn()
                    || !points.get(k).shape().isLike(points.get(k - 1).shape()));
  }
}
