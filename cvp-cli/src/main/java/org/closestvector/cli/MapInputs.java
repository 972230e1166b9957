package org.closestvector.cli;

import java.util.List;
import org.closestvector.api.Settings;
import org.closestvector.api.Solvers;
import org.closestvector.imrt.Constraints;
import org.closestvector.imrt.LevelMap;
import org.closestvector.imrt.Sequencer;
import org.closestvector.io.Beam;
import org.closestvector.io.FluenceFile;
import org.closestvector.io.FluenceReaders;
import org.closestvector.io.ReadOptions;

/** Reads fluence files, and gives each of their beams its sequencer. */
final class MapInputs {
  private final FluenceReaders readers;
  private final ReadOptions options;
  private final Sequencer sequencer;
  private final boolean hasLevels;

  MapInputs(MapFlags flags, ProblemFlags problem, Settings settings, ClassLoader loader) {
    readers = FluenceReaders.discover(loader);
    options = flags.readOptions();
    hasLevels = flags.levels != null;
    Sequencer.Builder builder =
        Sequencer.builder()
            .solvers(Solvers.discover(loader))
            .catalogue(Constraints.discover(loader))
            .settings(settings);
    ProblemFlags.ifGiven(flags.levels, builder::levels);
    problem.applyTo(builder);
    Flags.pairs("constraint", flags.constraints).forEach(builder::constraint);
    sequencer = builder.build();
  }

  /** Reads an input, and tells the user what was skipped or assumed. */
  List<Beam> read(String input, Terminal terminal) {
    FluenceFile file =
        input.equals("-")
            ? readers.read(input, terminal.in(), options)
            : readers.read(Flags.path(input), options);
    file.notes().forEach(note -> Logging.note(input, note));
    if (!hasLevels && !file.beams().stream().allMatch(beam -> beam.map().isWhole())) {
      Logging.note(
          input,
          "rounded to " + LevelMap.DEFAULT_LEVELS + " levels; --levels chooses another number");
    }
    return file.beams();
  }

  Sequencer sequencer(Settings settings) {
    return sequencer.toBuilder().settings(settings).build();
  }
}
