package org.closestvector.cli;

import java.util.ArrayList;
import java.util.List;
import org.closestvector.api.internal.Names;
import org.closestvector.io.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How maps are read and rounded, and which segments are allowed. */
final class MapFlags {
  @Option(
      names = {"-c", "--constraint"},
      paramLabel = "NAME[=VALUE]",
      description = "A segment constraint from 'cvp list', in bixels; repeatable.")
  List<String> constraints = new ArrayList<>();

  @Option(
      names = "--levels",
      paramLabel = "N",
      description = "Round to N levels (default: whole numbers as they are, else 20).")
  @Nullable Long levels;

  @Option(names = "--empty-as-zero", description = "Take empty cells and NaN as zero.")
  boolean emptyAsZero;

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "Settle how a number such as 1,234 is read.")
  @Nullable String decimalMark;

  ReadOptions readOptions() {
    ReadOptions options = ReadOptions.defaults().withEmptyAsZero(emptyAsZero);
    if (decimalMark == null) {
      return options;
    }
    return switch (decimalMark) {
      case "point", "." -> options.withDecimalMark('.');
      case "comma", "," -> options.withDecimalMark(',');
      default -> throw Names.unknown("decimal mark", decimalMark, List.of("point", "comma"));
    };
  }
}
