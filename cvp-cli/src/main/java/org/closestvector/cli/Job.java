package org.closestvector.cli;

import java.util.function.Function;
import org.closestvector.api.Settings;
import org.closestvector.io.Outcome;

/** One row of a command's output: a problem or a beam to solve, or an input that was refused. */
record Job(String input, String label, Function<Settings, Outcome> work) {
  /** A job that fails when its turn comes, so that the complaint keeps its place in the output. */
  static Job refused(String input, RuntimeException cause) {
    return new Job(
        input,
        input,
        settings -> {
          throw cause;
        });
  }
}
