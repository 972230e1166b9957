package org.closestvector.io.internal.plans;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.closestvector.api.InputException;
import org.closestvector.api.Messages;
import org.closestvector.api.internal.Numbers;
import org.closestvector.delivery.internal.BeamAngles;
import org.closestvector.delivery.internal.BeamSetup;
import org.closestvector.delivery.internal.DeliveredBeam;
import org.closestvector.delivery.internal.fluence.GantrySectors;
import org.closestvector.delivery.internal.head.Placement;
import org.closestvector.dicom.internal.BeamItem;
import org.closestvector.dicom.internal.RtPlan;
import org.closestvector.dicom.internal.UnusualSetup;
import org.closestvector.dicom.internal.WholeBeams;
import org.closestvector.dose.DoseFigures;
import org.closestvector.dose.internal.delivered.DeliveredWeights;

/** Puts the beams of an RT Plan through the dose matrix of the beams that are aimed like them. */
public final class PlanOnRays {
  /** In mm. Rays are taken to shift with the isocentre, and further away they diverge otherwise. */
  private static final double FURTHEST_MOVE = 10;

  /** A smaller move, in mm, is a difference in rounding. */
  private static final double SAME_POINT = 0.01;

  /**
   * One of the matrix's beams.
   *
   * @param angles for a patient who lies head first and supine
   */
  public record Aim(BeamAngles angles, BeamSetup setup, Placement rays) {}

  private final List<Aim> aims;
  private final DeliveredWeights delivered;
  private final double muPerUnit;
  private final Set<String> notes = new LinkedHashSet<>();

  public PlanOnRays(List<Aim> aims, DeliveredWeights delivered, double muPerUnit) {
    this.aims = aims;
    this.delivered = delivered;
    this.muPerUnit = muPerUnit;
  }

  /** Adds its treatment beams, and returns what the user should know. */
  public List<String> add(RtPlan plan) {
    plan.requirePhotonPlan(notes::add);
    if (plan.beams().stream().noneMatch(BeamItem::treats)) {
      throw new InputException("it has no treatment beam; give a photon RT Plan");
    }
    for (BeamItem item : plan.beams()) {
      if (item.treats()) {
        Messages.naming(item.label(), () -> add(item));
      } else if (item.radiates()) {
        notes.add("left out " + item.label() + ", which is no treatment beam");
      }
    }
    return List.copyOf(notes);
  }

  private DeliveredBeam add(BeamItem item) {
    Optional<String> obstacle =
        item.obstacleToArc()
            .or(() -> UnusualSetup.tilt(item))
            .or(() -> item.modifiers().stream().findFirst().map(kind -> "it has a " + kind));
    if (obstacle.isPresent()) {
      throw new InputException(
          obstacle.get() + ", so the workspace's dose matrix does not hold for it");
    }
    if (!item.isInMonitorUnits()) {
      throw new InputException("the plan states no MU for it, so its dose is not known");
    }
    if (UnusualSetup.hasOtherFluenceMode(item)) {
      notes.add(
          "warning: the plan has a filter-free or other special beam, and the dose is that of the"
              + " workspace's beams");
    }
    DeliveredBeam beam = WholeBeams.read(item);
    String position = item.patientPosition().orElse("HFS");
    if (!BeamAngles.isLying(position)) {
      throw new InputException(
          "its patient position is "
              + Messages.quote(position)
              + ", and a workspace's patient lies on the couch");
    }
    BeamSetup setup = beam.setup();
    if (beam.isArc()) {
      addArc(beam, position);
    } else {
      addFixed(
          beam,
          new BeamAngles(setup.gantry(), setup.collimator(), setup.couch())
              .turned(position, "HFS"));
    }
    return beam;
  }

  /** Each instant goes to the nearest of the beams that lie in its plane. */
  private void addArc(DeliveredBeam arc, String position) {
    BeamSetup setup = arc.setup();
    Map<Integer, Double> inPlane = new LinkedHashMap<>();
    for (int index = 0; index < aims.size(); index++) {
      BeamAngles own = aims.get(index).angles().turned("HFS", position);
      if (own.isLike(new BeamAngles(own.gantry(), setup.collimator(), setup.couch()))) {
        inPlane.put(index, own.gantry());
      }
    }
    if (inPlane.isEmpty()) {
      throw new InputException(
          "the workspace has no beam with its collimator at "
              + Numbers.rounded(setup.collimator(), 6)
              + " and couch at "
              + Numbers.rounded(setup.couch(), 6)
              + " degrees; give the plan's own workspace");
    }
    new GantrySectors(inPlane).split(arc).forEach(this::addAs);
  }

  private void addFixed(DeliveredBeam beam, BeamAngles angles) {
    BeamSetup setup = beam.setup();
    List<Integer> alike =
        IntStream.range(0, aims.size())
            .filter(k -> aims.get(k).angles().isLike(angles))
            .boxed()
            .toList();
    if (alike.isEmpty()) {
      throw new InputException(
          "the workspace has no beam with its gantry at "
              + Numbers.rounded(setup.gantry(), 6)
              + ", collimator at "
              + Numbers.rounded(setup.collimator(), 6)
              + " and couch at "
              + Numbers.rounded(setup.couch(), 6)
              + " degrees; give the plan's own workspace");
    }
    addAs(among(alike, beam), beam);
  }

  /** Beams with the same angles are told apart by energy, isocentre and number, or not at all. */
  private int among(List<Integer> alike, DeliveredBeam beam) {
    BeamSetup setup = beam.setup();
    List<Integer> near = narrowed(alike, aim -> length(offset(aim, setup)) <= FURTHEST_MOVE);
    List<Integer> pool = narrowed(near, aim -> aim.setup().energy() == setup.energy());
    List<Integer> exact = narrowed(pool, aim -> length(offset(aim, setup)) <= SAME_POINT);
    int numbered = beam.number() - 1;
    if (exact.contains(numbered)) {
      if (exact.size() > 1) {
        notes.add(
            "several of the workspace's beams are aimed alike, so they are matched by number");
      }
      return numbered;
    }
    if (exact.size() == 1 && !pool.contains(numbered)) {
      return exact.get(0);
    }
    throw new InputException(
        "it could be the workspace's beam "
            + (pool.get(0) + 1)
            + " or "
            + (pool.get(1) + 1)
            + ", which have its angles; give the beams the workspace's numbers and isocentres");
  }

  /** Those that pass a test, or all if none does. */
  private List<Integer> narrowed(List<Integer> beams, Predicate<Aim> test) {
    List<Integer> passing = beams.stream().filter(k -> test.test(aims.get(k))).toList();
    return passing.isEmpty() ? beams : passing;
  }

  private void addAs(int index, DeliveredBeam beam) {
    BeamSetup setup = beam.setup();
    Aim aim = aims.get(index);
    double[] offset = aim.angles().inBeam(checkedOffset(aim, setup));
    if (setup.energy() != aim.setup().energy()) {
      notes.add(
          "warning: the plan has "
              + Numbers.plain(setup.energy())
              + " MV, and the dose is that of the workspace's "
              + Numbers.plain(aim.setup().energy())
              + " MV");
    }
    if (Math.abs(setup.sourceDistance() - aim.setup().sourceDistance()) > SAME_POINT) {
      notes.add(
          "warning: the plan's source is "
              + Numbers.plain(setup.sourceDistance())
              + " mm from the isocentre, and the dose is that of the workspace's "
              + Numbers.plain(aim.setup().sourceDistance())
              + " mm");
    }
    delivered.add(index, beam, aim.rays().moved(offset[0], offset[2]), muPerUnit);
  }

  /** From the plan's isocentre to the workspace's; nothing if either is not known. */
  private static double[] offset(Aim aim, BeamSetup setup) {
    List<Double> own = aim.setup().isocentre();
    return own.isEmpty() || setup.isocentre().isEmpty()
        ? new double[3]
        : IntStream.range(0, 3).mapToDouble(k -> own.get(k) - setup.isocentre().get(k)).toArray();
  }

  private double[] checkedOffset(Aim aim, BeamSetup setup) {
    double[] offset = offset(aim, setup);
    String apart =
        "isocentre lies " + Numbers.rounded(length(offset), 4) + " mm from the workspace's";
    if (length(offset) > FURTHEST_MOVE) {
      throw new InputException(
          "its "
              + apart
              + "; if the two have different coordinates, give the workspace's isocentre in the"
              + " plan's with --isocentre");
    }
    if (length(offset) > SAME_POINT) {
      notes.add(
          "the plan's " + apart + ", and the rays are taken to stay where they are in the patient");
    } else if (setup.isocentre().isEmpty() != aim.setup().isocentre().isEmpty()) {
      notes.add("only one of the plan and the workspace states an isocentre; took it for both");
    }
    return offset;
  }

  private static double length(double[] vector) {
    return Math.hypot(Math.hypot(vector[0], vector[1]), vector[2]);
  }

  /** Says how much fluence has no known dose, if any has none. */
  public static Optional<String> outside(DoseFigures figures) {
    List<String> parts = new ArrayList<>();
    if (figures.outsideRays() >= Numbers.LEAST_PRINTED_SHARE) {
      parts.add(
          Numbers.percent(figures.outsideRays()) + " of the fluence passes between the leaves");
    }
    if (figures.leakageOutsideRays() >= Numbers.LEAST_PRINTED_SHARE) {
      parts.add(
          Numbers.percent(figures.leakageOutsideRays())
              + " of the fluence leaks through the leaves");
    }
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(
            String.join(", and ", parts)
                + " outside the workspace's rays; its dose is not known, and is in no figure");
  }
}
