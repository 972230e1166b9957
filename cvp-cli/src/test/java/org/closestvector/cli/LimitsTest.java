package org.closestvector.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs in the tests' heap of 256 MB. */
class LimitsTest {
  @TempDir Path folder;

  private Cvp sequence(String content, String flags) throws IOException {
    return Cvp.run(
        "sequence --effort 0", flags, Files.writeString(folder.resolve("map.csv"), content));
  }

  private static void assertRefused(Cvp run, String message) {
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains(message);
  }

  @Test
  void aQuarterMillionBixelsOfABillionWork() throws IOException {
    Cvp run =
        sequence(
            ("1000000000,0,999999999,7,".repeat(125) + "\n").repeat(500), "-c min-separation=2");
    assertThat(run.out()).as(run.err()).contains("optimal");
  }

  @Test
  void whatIsTooLargeIsRefused() throws IOException {
    assertRefused(
        sequence(("1.000000000000000000e+00,".repeat(1100) + "\n").repeat(1100), ""),
        "limit of 1,000,000");
    assertRefused(sequence("1\n".repeat(3_000_000), ""), "limit");
    assertRefused(sequence("1,".repeat(17_000_000), ""), "32 MiB");
    assertRefused(sequence("1000000000001", ""), "limit of 1,000,000,000,000");
    assertRefused(sequence("1000000000000,1", "--nu 0.000000001"), "would overflow");
    assertRefused(
        Cvp.piped(
            "{\"target\":[1],\"generators\":[" + "[1],".repeat(1_000_000) + "[1]]}", "solve -"),
        "number of generators");
    assertRefused(
        Cvp.piped("{\"format\":\"cvp-result/1\",\"x\":" + "[".repeat(100_000), "check -"),
        "nesting");
  }

  @Test
  void aClosedOutputLosesNoFile() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] args = {"sequence", "-", "--out", folder.resolve("plan.json").toString()};
    assertThat(
            Main.run(
                args,
                new Terminal(
                    new ByteArrayInputStream("1,2".getBytes(UTF_8)),
                    closed,
                    new PrintStream(err, true, UTF_8))))
        .isEqualTo(2);
    assertThat(err.toString(UTF_8)).hasLineCount(1).contains("standard output");
    assertThat(Cvp.run("check", folder.resolve("plan.json")).exit()).isZero();
  }

  @Test
  void aFullDiskLosesNoOtherOutput() {
    assumeTrue(Files.exists(Path.of("/dev/full")), "needs /dev/full");
    Cvp run = Cvp.piped("1,2", "sequence - --report /dev/full --out", folder.resolve("plan.json"));
    assertRefused(run, "/dev/full: cannot be written");
    assertThat(run.out()).contains("optimal");
    assertThat(folder.resolve("plan.json")).isNotEmptyFile();
  }

  @Test
  void anUnwritablePathIsRefusedBeforeAnyWork() {
    Cvp run = Cvp.piped("1,2", "sequence - --out", folder.resolve("absent/plan.json"));
    assertRefused(run, "folder does not exist");
    assertThat(run.out()).isEmpty();
  }
}
