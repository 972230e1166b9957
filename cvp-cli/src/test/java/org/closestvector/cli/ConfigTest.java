package org.closestvector.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigTest {
  @TempDir Path folder;

  private Cvp run(String config, String flags) throws IOException {
    return Cvp.piped(
        "1,1,4,1,1",
        "sequence - --json",
        flags,
        "--config",
        Files.writeString(folder.resolve("cvp.toml"), config));
  }

  @Test
  void flagsWinNameByName() throws IOException {
    String config =
"""
nu = 0.1
max-deviation = 3
rows = 5
out = 'plan.json'
[constraint]
min-separation = 2
connected = true
interleaf-collision = false
""";
    assertThat(run(config, "-c min-separation=3 --max-deviation 1").result().get("problem"))
        .hasToString(
            "{\"target\":[[1,1,4,1,1]],\"unit\":1,\"constraints\":{\"connected\":true,\"min-separation\":3},\"maxDeviation\":1,\"mu\":1,\"nu\":0.1}");
    assertThat(folder.resolve("plan.json")).exists();
  }

  @Test
  void listsAndTablesSayTheSame() throws IOException {
    assertThat(
            run(
"""
constraint = ['min-separation=3']
option = ['polish=true']
solver = 'raghavan'
""",
                    "")
                .out())
        .contains("raghavan")
        .isEqualTo(
            run("constraint.min-separation = 3\noption.polish = true\nsolver = 'raghavan'", "")
                .out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "levles = 5|did you mean 'levels'",
        "mu = 1,5|line 1",
        "levels = 'many'|not a number",
        "quiet = 1|true or false",
        "levels = [1, 2]|single value"
      })
  void mistakesNameTheFile(String config, String message) throws IOException {
    Cvp run = run(config, "");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("cvp.toml", message);
  }
}
