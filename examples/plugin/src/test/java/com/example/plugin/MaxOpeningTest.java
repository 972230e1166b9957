package com.example.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import org.closestvector.api.Status;
import org.closestvector.imrt.FluenceMap;
import org.closestvector.imrt.Plan;
import org.closestvector.imrt.Sequencer;
import org.junit.jupiter.api.Test;

class MaxOpeningTest {
  @Test
  void flowSolvesItBesideMinSeparation() {
    Sequencer sequencer =
        Sequencer.builder().constraint("max-opening", 2).constraint("min-separation", 2).build();
    Plan plan = sequencer.sequence(FluenceMap.of(new double[][] {{3, 3, 3, 3, 3}}));
    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.result().solver()).isEqualTo("flow");
    assertThat(plan.result().solution().orElseThrow().totalChange()).isEqualTo(3);
  }
}
