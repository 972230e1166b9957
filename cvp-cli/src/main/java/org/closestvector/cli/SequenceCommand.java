package org.closestvector.cli;

import java.util.List;
import java.util.function.Function;
import org.closestvector.api.Settings;
import org.closestvector.io.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Turns fluence maps into deliverable segments.",
    footer = {"%nExample:", "  cvp sequence map.csv -c min-separation=3 --out plan.json"})
final class SequenceCommand extends BatchCommand {
  @Mixin MapFlags map = new MapFlags();

  @Override
  Function<String, List<Job>> prepare(Settings settings, Terminal terminal) {
    MapInputs maps = new MapInputs(map, problem, settings, loader());
    return input ->
        maps.read(input, terminal).stream()
            .map(
                beam ->
                    new Job(
                        input,
                        input,
                        each -> Outcome.of(input, beam, maps.sequencer(each).sequence(beam.map()))))
            .toList();
  }

  @Override
  boolean makesPlans() {
    return true;
  }
}
