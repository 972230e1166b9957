package org.closestvector.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A command of {@code cvp}, with the flags that all of them take. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class Subcommand {
  /** Puts the common flags last in the help. */
  private static final int LAST = 100;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      order = LAST,
      description = "TOML with long flag names as keys; flags win.")
  @Nullable Path config;

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      order = LAST,
      description = "Jars with more solvers, constraints or formats; repeatable.")
  List<Path> plugins = new ArrayList<>();

  @Option(
      names = {"-v", "--verbose"},
      order = LAST,
      description = "Say more on standard error.")
  boolean[] verbose = {};

  @Option(
      names = {"-q", "--quiet"},
      order = LAST,
      description = "Say nothing but errors on standard error.")
  boolean quiet;

  @Option(
      names = {"-h", "--help"},
      order = LAST,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private @Nullable ClassLoader loader;

  abstract ExitCode run(Terminal terminal);

  /** Negative for quiet, 0 by default, positive for verbose. */
  int verbosity() {
    return quiet ? -1 : verbose.length;
  }

  /** Sees the built-in providers and the plug-ins. */
  ClassLoader loader() {
    if (loader == null) {
      loader = Plugins.loader(plugins);
    }
    return loader;
  }

  /** Every file that the command reads, none of which it may write. */
  List<Path> filesRead() {
    return Stream.ofNullable(config).toList();
  }
}
