package org.closestvector.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import org.closestvector.api.internal.Names;
import org.closestvector.io.internal.OutputFiles;
import org.jspecify.annotations.Nullable;

/** The process's three streams, and its orderly end after Ctrl-C. */
final class Terminal {
  private final InputStream in;
  private final Writer out;
  private final PrintStream err;
  private final Object writingFiles = new Object();
  private @Nullable IOException outputFailure;
  private volatile boolean cancelled;

  Terminal(InputStream in, OutputStream out, PrintStream err) {
    this.in = in;
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    this.err = err;
  }

  static Terminal ofProcess() {
    // System.out hides write errors, and what a plug-in prints must not get between the results.
    System.setOut(System.err);
    System.setProperty("cvp.highs.divertOutput", "true");
    return new Terminal(System.in, new FileOutputStream(FileDescriptor.out), System.err);
  }

  InputStream in() {
    return in;
  }

  void print(String text) {
    write(writer -> writer.write(text));
  }

  /** Writes to standard output. A failure is kept for the end, so that files still get written. */
  void write(OutputFiles.Text text) {
    if (outputFailure == null && !cancelled) {
      try {
        text.writeTo(out);
        out.flush();
      } catch (IOException e) {
        outputFailure = e;
      }
    }
  }

  boolean isOutputBroken() {
    return outputFailure != null;
  }

  void error(String message) {
    err.println("cvp: " + Names.printable(message));
  }

  /** Writes files, unless the command was cancelled. Once begun, the process waits for it. */
  void writeFiles(Runnable writing) {
    synchronized (writingFiles) {
      if (!cancelled) {
        writing.run();
      }
    }
  }

  boolean isCancelled() {
    return cancelled;
  }

  /** Stops the work, and waits for a file that is being written. */
  void shutDown() {
    synchronized (writingFiles) {
      cancelled = true;
    }
  }

  ExitCode finish() {
    if (outputFailure == null) {
      return ExitCode.SUCCESS;
    }
    error("standard output cannot be written: " + outputFailure.getMessage());
    return ExitCode.BAD_INPUT;
  }
}
