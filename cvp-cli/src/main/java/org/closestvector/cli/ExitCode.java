package org.closestvector.cli;

import org.closestvector.api.Status;

/** How the command ended. Of several, the one declared first wins. */
enum ExitCode {
  FAULT(1),
  BAD_INPUT(2),
  INFEASIBLE(3),
  NO_VALID_PLAN(4),
  SUCCESS(0);

  private final int number;

  ExitCode(int number) {
    this.number = number;
  }

  static ExitCode of(Status status) {
    return switch (status) {
      case OPTIMAL, FEASIBLE -> SUCCESS;
      case INFEASIBLE -> INFEASIBLE;
      case APPROXIMATE, UNKNOWN -> NO_VALID_PLAN;
    };
  }

  int number() {
    return number;
  }

  ExitCode orWorse(ExitCode other) {
    return compareTo(other) <= 0 ? this : other;
  }
}
