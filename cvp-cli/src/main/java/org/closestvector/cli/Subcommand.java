package org.closestvector.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A command of {@code cvp}, with the flags that all of them take. */
@Command(sortOptions = false, abbreviateSynopsis = true)
abstract class Subcommand {
  /** Puts the common flags last in the help. */
  private static final int LAST = 100;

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

  abstract ExitCode run(Terminal terminal);

  /** Negative for quiet, 0 by default, positive for verbose. */
  int verbosity() {
    return quiet ? -1 : verbose.length;
  }

  ClassLoader loader() {
    return Subcommand.class.getClassLoader();
  }
}
