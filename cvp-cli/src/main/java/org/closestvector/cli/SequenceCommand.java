package org.closestvector.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.closestvector.api.InputException;
import org.closestvector.api.Settings;
import org.closestvector.imrt.Sequencer;
import org.closestvector.io.Beam;
import org.closestvector.io.FluenceFile;
import org.closestvector.io.Machine;
import org.closestvector.io.Outcome;
import org.closestvector.io.Reports;
import org.closestvector.io.RtPlanFiles;
import org.closestvector.io.internal.InputFiles;
import org.closestvector.io.internal.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Turns fluence maps into deliverable segments.",
    footer = {
      "%nExamples:",
      "  cvp sequence map.csv -c min-separation=3 --out plan.json",
      "  cvp sequence plan.dcm --levels 100 --max-segments 12 --dicom new.dcm --report plan.html"
    })
final class SequenceCommand extends BatchCommand {
  @Mixin MapFlags map = new MapFlags();

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Save a page with heat maps and segments.")
  @Nullable Path report;

  @Option(
      names = "--dicom",
      paramLabel = "FILE.dcm",
      description = "Save a DICOM RT Plan, from one plan or from matrices and --machine.")
  @Nullable Path dicom;

  private Optional<Machine> machine = Optional.empty();
  private @Nullable FluenceFile sourcePlan;

  @Override
  List<Path> filesRead() {
    return Stream.concat(super.filesRead().stream(), map.machineFile().stream()).toList();
  }

  @Override
  Function<String, List<Job>> prepare(Settings settings, Terminal terminal) {
    MapInputs maps = new MapInputs(map, problem, settings, loader());
    machine = maps.machine();
    return input -> {
      FluenceFile file = maps.read(input, terminal);
      List<Beam> beams = maps.chosen(input, file);
      return InputFiles.naming(
          input,
          () -> {
            if (dicom != null) {
              prepareExport(file, beams);
            }
            return beams.stream()
                .map(
                    beam ->
                        job(input, beam, beams.size(), maps.sequencer(input, beam, dicom != null)))
                .toList();
          });
    };
  }

  private static Job job(String input, Beam beam, int siblings, Sequencer.Builder choices) {
    return new Job(
        input,
        beam.label(input),
        beam.number(),
        siblings,
        settings ->
            Outcome.of(input, beam, choices.settings(settings).build().sequence(beam.map())));
  }

  private void prepareExport(FluenceFile file, List<Beam> beams) {
    if (file.isRtPlan()) {
      if (inputs.size() > 1) {
        throw new InputException(
            "--dicom keeps the patient of one plan, so a plan must be the only input");
      }
      RtPlanFiles.requireAllBeams(file, beams);
      sourcePlan = file;
    } else if (machine.isEmpty()) {
      throw new InputException(
          "--dicom needs --machine for a matrix: one of "
              + String.join(", ", Machine.builtInNames())
              + ", or a TOML file");
    }
  }

  @Override
  List<Output> outputs(List<Job> jobs, Destinations destinations) {
    List<Output> outputs = new ArrayList<>(super.outputs(jobs, destinations));
    if (report != null) {
      Path file = destinations.claim(report);
      outputs.add(Output.single(outcomes -> Reports.write(file, outcomes)));
    }
    if (dicom != null) {
      Path file = destinations.claim(dicom);
      outputs.add(Output.single(outcomes -> export(file, outcomes, jobs.size())));
    }
    return outputs;
  }

  private void export(Path file, List<Outcome> outcomes, int wanted) {
    long valid =
        outcomes.stream()
            .filter(outcome -> ExitCode.of(outcome.result().status()) == ExitCode.SUCCESS)
            .count();
    if (valid < wanted) {
      // The exit code already tells of the beam that failed.
      Logging.error(
          file
              + " is not written: it would lack "
              + Numbers.count(wanted - valid, "beam")
              + " with no valid plan");
    } else if (sourcePlan != null) {
      RtPlanFiles.write(file, sourcePlan, outcomes);
    } else {
      RtPlanFiles.write(file, machine.orElseThrow(), outcomes);
    }
  }

  @Override
  boolean makesPlans() {
    return true;
  }
}
