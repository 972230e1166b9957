package org.closestvector.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    description = "Prints a completion script for bash and zsh.",
    footer = {"%nExample:", "  cvp completion > ~/.local/share/bash-completion/completions/cvp"})
final class CompletionCommand extends Subcommand {
  @Override
  ExitCode run(Terminal terminal) {
    terminal.print(AutoComplete.bash("cvp", Main.allCommands()));
    return ExitCode.SUCCESS;
  }
}
