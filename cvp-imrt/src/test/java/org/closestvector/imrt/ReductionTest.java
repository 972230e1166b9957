package org.closestvector.imrt;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Random;
import org.closestvector.api.Problem;
import org.closestvector.api.Settings;
import org.closestvector.api.Solution;
import org.closestvector.api.Solvers;
import org.closestvector.api.Status;
import org.closestvector.contract.BruteForce;
import org.junit.jupiter.api.Test;

class ReductionTest {
  private static final Solvers SOLVERS = Solvers.discover();

  private static Plan sequence(Sequencer.Builder builder, FluenceMap map, double effort) {
    return builder
        .solvers(SOLVERS)
        .settings(Settings.builder().effort(effort).build())
        .build()
        .sequence(map);
  }

  private static Solution solution(Plan plan) {
    return plan.result().solution().orElseThrow();
  }

  @Test
  void keepsFluenceAndTimeUnderEveryExactCombination() {
    Random random = new Random(1);
    List<String> combinations =
        List.of(
            "",
            "min-separation=3",
            "interleaf-collision",
            "interleaf-distance=3",
            "interleaf-collision tongue-and-groove",
            "interleaf-collision tongue-and-groove interleaf-distance=4");
    for (String combination : combinations) {
      int saved = 0;
      for (int round = 0; round < 25; round++) {
        Sequencer.Builder builder = Sequencer.builder();
        Splitter.on(' ')
            .omitEmptyStrings()
            .split(combination)
            .forEach(
                each ->
                    builder.constraint(
                        each.replaceFirst("=.*", ""), each.replaceFirst("[^=]*=?", "")));
        FluenceMap map =
            FluenceMap.of(
                5,
                8,
                random.ints(40, 0, round % 5 == 0 ? 1_000_000_000 : 12).asDoubleStream().toArray());
        Plan first = sequence(builder, map, 0);
        Plan reduced = sequence(builder, map, 0.02);
        assertThat(reduced.delivered().levels()).isEqualTo(first.delivered().levels());
        assertThat(solution(reduced).beamOnTime()).isEqualTo(solution(first).beamOnTime());
        assertThat(reduced.segments())
            .hasSizeLessThanOrEqualTo(first.segments().size())
            .allMatch(step -> Grids.obeys(step.segment(), reduced.target(), reduced.constraints()));
        saved += first.segments().size() - reduced.segments().size();
      }
      assertThat(saved).as(combination).isGreaterThan(50);
    }
  }

  @Test
  void findsTheFewestSegmentsOnSmallMaps() {
    Random random = new Random(2);
    for (int round = 0; round < 60; round++) {
      Plan plan =
          sequence(
              Sequencer.builder(),
              FluenceMap.of(2, 3, random.ints(6, 1, 9).asDoubleStream().toArray()),
              1);
      Problem fewer =
          plan.result().problem().toBuilder()
              .maxDeviation(0)
              .maxBeamOn(solution(plan).beamOnTime())
              .maxTerms(plan.segments().size() - 1)
              .build();
      assertThat(BruteForce.solve(fewer)).isEmpty();
    }
  }

  @Test
  void reducesUnderAConstraintThatTellsNothing() {
    Sequencer.Builder builder =
        Sequencer.builder().levels(40).constraint("small", segment -> segment.size() <= 60);
    Plan first = sequence(builder, ConstraintsTest.hills(8, 12), 0);
    Plan reduced = sequence(builder, ConstraintsTest.hills(8, 12), 0.2);
    assertThat(reduced.status()).isEqualTo(Status.OPTIMAL);
    assertThat(reduced.segments())
        .hasSizeLessThan(first.segments().size() * 2 / 3)
        .allMatch(step -> step.segment().size() <= 60);
  }

  @Test
  void ordersSegmentsAlongTheirTravel() {
    Plan plan =
        sequence(
            Sequencer.builder(), FluenceMap.of(new double[][] {{2, 0, 9, 0, 1, 0, 7, 0, 4}}), 1);
    assertThat(plan.segments().stream().map(step -> step.segment().left(0)).toList())
        .isIn(List.of(0, 2, 4, 6, 8), List.of(8, 6, 4, 2, 0));
  }
}
