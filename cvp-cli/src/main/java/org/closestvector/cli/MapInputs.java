package org.closestvector.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.closestvector.api.InputException;
import org.closestvector.api.Settings;
import org.closestvector.api.Solvers;
import org.closestvector.imrt.ConstraintProvider;
import org.closestvector.imrt.Constraints;
import org.closestvector.imrt.LevelMap;
import org.closestvector.imrt.Sequencer;
import org.closestvector.io.Beam;
import org.closestvector.io.FluenceFile;
import org.closestvector.io.FluenceReaders;
import org.closestvector.io.Machine;
import org.closestvector.io.ReadOptions;
import org.closestvector.io.internal.Assignments;
import org.closestvector.io.internal.Millimetres;

/** Reads fluence files, and gives each of their beams its sequencer. */
final class MapInputs {
  private final MapFlags flags;
  private final FluenceReaders readers;
  private final Constraints catalogue;
  private final ReadOptions options;
  private final Sequencer common;

  /** The machine's constraints and then the user's; sizes in mm wait for a beam. */
  private final Map<String, String> constraints = new LinkedHashMap<>();

  MapInputs(MapFlags flags, ProblemFlags problem, Settings settings, ClassLoader loader) {
    this.flags = flags;
    readers = FluenceReaders.discover(loader);
    catalogue = Constraints.discover(loader);
    options = flags.readOptions();
    options.machine().ifPresent(machine -> constraints.putAll(machine.constraints()));
    constraints.putAll(Assignments.split("constraint", flags.constraints));
    constraints
        .entrySet()
        .removeIf(
            each ->
                each.getValue().equals("false")
                    && catalogue.named(each.getKey()).valueKind()
                        != ConstraintProvider.ValueKind.TEXT);
    Sequencer.Builder builder =
        Sequencer.builder()
            .solvers(Solvers.discover(loader))
            .catalogue(catalogue)
            .settings(settings);
    ProblemFlags.ifGiven(flags.levels, builder::levels);
    problem.applyTo(builder);
    // A stand-in for each size in mm lets every other mistake show before any file is read.
    constraints.forEach(
        (name, value) ->
            builder.constraint(
                name, Millimetres.isPhysical(catalogue.named(name), value) ? "0" : value));
    common = builder.build();
  }

  Optional<Machine> machine() {
    return options.machine();
  }

  /** Reads an input, and tells the user what was skipped or assumed. */
  FluenceFile read(String input, Terminal terminal) {
    FluenceFile file =
        input.equals("-")
            ? readers.read(input, terminal.in(), options)
            : readers.read(Flags.path(input), options);
    file.notes().forEach(note -> Logging.note(input, note));
    if (flags.levels == null && !file.beams().stream().allMatch(beam -> beam.map().isWhole())) {
      Logging.note(
          input,
          "rounded to " + LevelMap.DEFAULT_LEVELS + " levels; --levels chooses another number");
    }
    return file;
  }

  /** The file's beams, or those of them that --beam names. */
  List<Beam> chosen(String input, FluenceFile file) {
    for (int number : flags.beams) {
      if (file.beams().stream().noneMatch(beam -> beam.number().equals(OptionalInt.of(number)))) {
        throw new InputException(
            input
                + ": it has no map for beam "
                + number
                + (file.isRtPlan()
                    ? "; choose from " + numbers(file.beams())
                    : "; --beam is for DICOM plans"));
      }
    }
    return file.beams().stream()
        .filter(beam -> flags.beams.isEmpty() || flags.beams.contains(beam.number().orElseThrow()))
        .toList();
  }

  static String numbers(List<Beam> beams) {
    return beams.stream()
        .flatMapToInt(beam -> beam.number().stream())
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(", "));
  }

  /** The choices for one beam. For export, the closed pairs outside its map must have room too. */
  Sequencer.Builder sequencer(String input, Beam beam, boolean forExport) {
    Map<String, String> inBixels = new LinkedHashMap<>();
    constraints.forEach(
        (name, value) -> inBixels.put(name, beam.inBixels(catalogue.named(name), value)));
    String distance = inBixels.get("interleaf-distance");
    if (forExport
        && distance != null
        && beam.geometry().filter(place -> place.leafPairs() > beam.map().rows()).isPresent()) {
      long widest = 2 * Long.parseLong(distance);
      if (widest
          < Math.min(
              beam.map().columns(),
              Long.parseLong(inBixels.getOrDefault("max-field-width", "" + Long.MAX_VALUE)))) {
        inBixels.put("max-field-width", Long.toString(widest));
        Logging.note(
            beam.label(input),
            "added max-field-width="
                + widest
                + ", so that the closed pairs outside the map keep the interleaf distance");
      }
    }
    Sequencer.Builder builder = common.toBuilder();
    inBixels.forEach(builder::constraint);
    return builder;
  }
}
