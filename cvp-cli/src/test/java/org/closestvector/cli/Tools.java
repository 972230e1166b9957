package org.closestvector.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** Runs other programs, for tests that are skipped unless {@code -Dcvp.tools=true} is set. */
final class Tools {
  private Tools() {}

  static void require() {
    assumeTrue(
        Boolean.getBoolean("cvp.tools"),
        "needs dcmtk, dicom3tools and chromium; set -Dcvp.tools=true");
  }

  static Cvp run(Path scratch, Object... words) throws IOException, InterruptedException {
    Path out = scratch.resolve("tool.out");
    Path err = scratch.resolve("tool.err");
    Process process =
        new ProcessBuilder(Arrays.stream(words).map(Object::toString).toList())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("%s ends", words[0]).isTrue();
      return new Cvp(
          process.exitValue(),
          new String(Files.readAllBytes(out), UTF_8),
          new String(Files.readAllBytes(err), UTF_8));
    } finally {
      process.destroyForcibly();
    }
  }
}
