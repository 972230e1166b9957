package com.example.embedding;

import org.closestvector.api.Settings;
import org.closestvector.imrt.FluenceMap;
import org.closestvector.imrt.Plan;
import org.closestvector.imrt.Sequencer;

/** Sequences a map under a built-in constraint and one of its own. */
public final class Embedding {
  private Embedding() {}

  public static void main(String[] args) {
    Sequencer sequencer =
        Sequencer.builder()
            .constraint("min-separation", 2)
            .constraint("small-field", segment -> segment.size() <= 8)
            .settings(Settings.builder().solver("search").seed(1).build())
            .build();
    Plan plan =
        sequencer.sequence(
            FluenceMap.of(new double[][] {{0, 2, 3, 3, 1}, {1, 4, 4, 2, 0}, {2, 2, 3, 1, 1}}));
    System.out.println(plan);
    plan.segments().forEach(System.out::println);
  }
}
