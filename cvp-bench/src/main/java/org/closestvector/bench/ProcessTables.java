package org.closestvector.bench;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The command as a whole process: its start, and its use of two cores. */
final class ProcessTables {
  private static final int STARTS = 21;
  private static final int BATCHES = 5;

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

    Tables.header("command", "s", "against", "s", "ratio");
    compare("one 47 x 40 map, `--effort 0 --json`", one, "`java -version`", java, STARTS);
    // Pinned, or else the compiler and the collector would have the second core to themselves.
    compare(
        "37 maps on one core, `--effort 0.3`",
        all("taskset -c 0 ./cvp sequence --effort 0.3"),
        "on two",
        all("taskset -c 0,1 ./cvp sequence --effort 0.3"),
        BATCHES);
    Tables.row(
        "37 maps, `--effort 0`, 128 MB heap",
        seconds(all("./cvp sequence --effort 0")),
        "",
        "",
        "");
    Tables.row(
        "each map in a process of its own, on one core",
        Tables.median(
            maps()
                .mapToDouble(
                    map -> seconds(List.of("taskset", "-c", "0", "./cvp", "sequence", map)))),
        "",
        "",
        "");
  }

  /** The two take turns, so that a slow spell of the machine falls on both. */
  private static void compare(
      String label, List<String> command, String otherLabel, List<String> other, int turns) {
    List<double[]> pairs =
        Stream.generate(() -> new double[] {seconds(command), seconds(other)})
            .limit(turns)
            .toList();
    double first = Tables.median(pairs.stream().mapToDouble(pair -> pair[0]));
    double second = Tables.median(pairs.stream().mapToDouble(pair -> pair[1]));
    Tables.row(label, first, otherLabel, second, first / second);
  }

  private static List<String> all(String command) {
    return Stream.concat(Splitter.on(' ').splitToStream(command + " -c min-separation=4"), maps())
        .toList();
  }

  private static Stream<String> maps() {
    return Data.clinical().stream().map(row -> Data.file(Data.text(row, "file")).toString());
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
