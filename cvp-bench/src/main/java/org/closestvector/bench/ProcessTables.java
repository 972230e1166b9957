package org.closestvector.bench;

import com.google.common.base.Splitter;
import static com.google.common.base.Preconditions.checkState;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The command as a whole process: its start, and its use of two cores. */
final class ProcessTables {
  private static final int STARTS = 21;

  private ProcessTables() {}

  static void print() {
    List<String> java =
        List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-version");
    List<String> one =
        List.of(
            "./cvp",
            "sequence",
            Data.file("clinical/monaco-endometrium-b5.csv").toString(),
            "--effort",
            "0",
            "--json");
    seconds(one);
    List<double[]> pairs =
        Stream.generate(() -> new double[] {seconds(java), seconds(one)}).limit(STARTS).toList();
    double bare = Tables.median(pairs.stream().mapToDouble(pair -> pair[0]));
    double ours = Tables.median(pairs.stream().mapToDouble(pair -> pair[1]));
    Tables.header("command", "s", "against", "s", "ratio");
    Tables.row("one 47 x 40 map, `--effort 0 --json`", ours, "`java -version`", bare, ours / bare);
    // Pinned, or else the compiler and the collector would have the second core to themselves.
double single = seconds(all("taskset -c 0 ./cvp sequence"));
double both = seconds(all("taskset -c 0,1 ./cvp sequence"));
Tables.row("37 maps on one core", single, "on two", both, single / both);
    Tables.row("37 maps, `--effort 0`, 128 MB heap", seconds(all("./cvp sequence --effort 0")), "", "", "");
  }

  private static List<String> all(String command) { return Stream.concat(Splitter.on(' ').splitToStream(command + " -c min-separation=4"),
            Data.clinical().stream().map(row -> Data.file(Data.text(row, "file")).toString()))
        .toList();
  }

  private static double seconds(List<String> command) {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("CVP_JAVA_OPTS", "-Xmx128m");
    return Tables.seconds(
        () -> {
          try {
            checkState(builder.start().onExit().join().exitValue() == 0, "%s failed", command);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
