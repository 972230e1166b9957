package org.closestvector.delivery.internal.fluence;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.closestvector.delivery.MovingBeam;
import org.closestvector.delivery.internal.Aperture;
import org.closestvector.delivery.internal.BeamSetup;
import org.closestvector.delivery.internal.ControlPoint;
import org.closestvector.delivery.internal.DeliveredBeam;
import org.closestvector.delivery.internal.head.Lengths;
import org.closestvector.delivery.internal.head.Rating;
import org.closestvector.delivery.internal.head.Ratings;
import org.closestvector.imrt.ShapeFigures;

/** A beam on a machine with these speeds. What has no speed takes no time. */
public record TimedBeam(DeliveredBeam beam, Ratings ratings) implements MovingBeam {
  private static final double SECONDS_PER_MINUTE = 60;

  /** The seconds between a control point and the one before: those of whatever is slowest. */
  public double secondsBefore(int point) {
    ControlPoint from = beam.points().get(point - 1);
    ControlPoint to = beam.points().get(point);
    return Doubles.max(
        Math.abs(to.turn() - from.turn()) / speed(Rating.GANTRY_SPEED),
        from.shape().longestMoveTo(to.shape()) / speed(Rating.LEAF_SPEED),
        beam.finalWeight() > 0
            ? SECONDS_PER_MINUTE * beam.amountBefore(point) / speed(Rating.DOSE_RATE)
            : 0);
  }

  private double speed(Rating rating) {
    return ratings.find(rating).orElse(Double.POSITIVE_INFINITY);
  }

  /** What is not known, and would be needed for a true time. */
  public List<String> missingForTime() {
    return Stream.concat(
            beam.meterset().isEmpty() ? Stream.of("MU") : Stream.empty(),
            Stream.of(Rating.LEAF_SPEED, Rating.DOSE_RATE, Rating.GANTRY_SPEED)
                .filter(
                    rating ->
                        ratings.find(rating).isEmpty()
                            && (rating != Rating.GANTRY_SPEED || beam.isArc()))
                .map(rating -> "a " + rating.key()))
        .toList();
  }

  @Override
  public int controlPoints() {
    return beam.points().size();
  }

  @Override
  public double monitorUnits() {
    return beam.monitorUnits();
  }

  @Override
  public double monitorUnits(int point) {
    return beam.points().get(point).weight() * (monitorUnits() / beam.finalWeight());
  }

  @Override
  public double deliveryTime() {
    return deliveryTime(controlPoints() - 1);
  }

  @Override
  public double deliveryTime(int point) {
    return IntStream.rangeClosed(1, point).mapToDouble(this::secondsBefore).sum();
  }

  /** The delivery time at every control point, with one look at each interval. */
  public double[] deliveryTimes() {
    double[] steps = IntStream.range(1, controlPoints()).mapToDouble(this::secondsBefore).toArray();
    // A running sum would round otherwise than deliveryTime does.
    return IntStream.range(0, controlPoints())
        .mapToDouble(point -> Arrays.stream(steps, 0, point).sum())
        .toArray();
  }

  @Override
  public double gantryAngle(int point) {
    return Lengths.tidy(
        BeamSetup.withinOneTurn(beam.setup().gantry() + beam.points().get(point).turn()));
  }

  @Override
  public double[] leafBoundaries() {
    return beam.collimator().rows().toArray();
  }

  @Override
  public double[] left(int point) {
    return shape(point).layers().get(0).left().toArray();
  }

  @Override
  public double[] right(int point) {
    return shape(point).layers().get(0).right().toArray();
  }

  @Override
  public double[] xJaws(int point) {
    return jaws(shape(point).along());
  }

  @Override
  public double[] yJaws(int point) {
    return jaws(shape(point).across());
  }

  private Aperture shape(int point) {
    return beam.points().get(point).shape();
  }

  private static double[] jaws(Aperture.Gap gap) {
    return gap.equals(Aperture.Gap.WIDE_OPEN)
        ? new double[0]
        : new double[] {gap.low(), gap.high()};
  }

  @Override
  public ShapeFigures shapes() {
    return mean(Opening::figures);
  }

  /** The same with the edge per bixel, as if each row were 1 high. */
  public ShapeFigures shapesInRows() {
    return mean(Opening::figuresInRows);
  }

  private ShapeFigures mean(Function<Opening, ShapeFigures> measure) {
    List<Opening> openings = Opening.of(beam);
    return ShapeFigures.mean(
        openings.stream().map(measure).toList(),
        openings.stream().mapToDouble(Opening::share).toArray());
  }

  /** The means of several beams, by their MU. */
  public static ShapeFigures shapes(List<? extends MovingBeam> beams) {
    return ShapeFigures.mean(
        beams.stream().map(MovingBeam::shapes).toList(),
        beams.stream().mapToDouble(MovingBeam::monitorUnits).toArray());
  }
}
