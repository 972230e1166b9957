package org.closestvector.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Runs the command in this process, and finds the files that tests read. */
record Cvp(int exit, String out, String err) {
  static final ObjectMapper JSON = new ObjectMapper();
  static final Path ROOT = Path.of(System.getProperty("cvp.root"));

  /** Strings are split at spaces; anything else, such as a path, is one argument. */
  static Cvp run(Object... words) {
    return piped("", words);
  }

  static Cvp piped(String input, Object... words) {
    String[] args =
        Arrays.stream(words)
            .flatMap(
                word ->
                    word instanceof String text
                        ? Splitter.on(' ').omitEmptyStrings().splitToStream(text)
                        : Stream.of(word.toString()))
            .toArray(String[]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exit =
        Main.run(
            args,
            new Terminal(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                out,
                new PrintStream(err, true, UTF_8)));
    return new Cvp(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** A file of the reference data; the test is skipped if that is absent. */
  static Path data(String name) {
    Path folder = Path.of(System.getProperty("cvp.data"));
    assumeTrue(Files.isDirectory(folder), "the reference data is absent; set -Dcvp.data");
    return folder.resolve(name);
  }

  /** The rows of a reference table, without its header. */
  static List<List<String>> reference(String table) throws IOException {
    return Files.readAllLines(data("reference/" + table)).stream()
        .skip(1)
        .map(Splitter.on('\t')::splitToList)
        .toList();
  }

  List<JsonNode> results() {
    return out.lines()
        .map(
            line -> {
              try {
                return JSON.readTree(line);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            })
        .toList();
  }

  JsonNode result() {
    assertThat(results()).as(err).hasSize(1);
    return results().get(0);
  }
}
