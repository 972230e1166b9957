package org.closestvector.io;

import java.nio.file.Path;
import org.closestvector.imrt.Tradeoff;
import org.closestvector.io.internal.CsvTables;
import org.closestvector.io.internal.OutputFiles;

/** Writes trade-off curves. */
public final class TradeoffFiles {
  private TradeoffFiles() {}

  /** Writes a table with a row per point. */
  public static void writeCsv(Path file, Tradeoff curve) {
    OutputFiles.writeText(file, writer -> CsvTables.writeCurve(writer, curve));
  }
}
