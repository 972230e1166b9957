package org.closestvector.io.internal;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.closestvector.api.Solution;
import org.closestvector.api.Status;
import org.closestvector.imrt.Plan;
import org.closestvector.imrt.Tradeoff;

/** Writes results as tables for spreadsheets. */
public final class CsvTables {
  private CsvTables() {}

  /** The column names of a trade-off curve. */
  public static List<String> curveHeader(Tradeoff.Budget budget) {
    return List.of(
        budget == Tradeoff.Budget.SEGMENTS ? "maxSegments" : "maxBeamOn",
        "status",
        "totalChange",
        "lowerBound",
        "beamOnTime",
        "segments",
        "relativeError");
  }

  public static void writeCurve(Writer writer, Tradeoff curve) throws IOException {
    CsvWriter csv = csv(writer).writeRecord(curveHeader(curve.budget()));
    for (int point = 0; point < curve.plans().size(); point++) {
      csv.writeRecord(curveRow(curve, point, Numbers::plain));
    }
    csv.flush();
  }

  /** The cells of one point; those that do not apply are empty. */
  public static List<String> curveRow(Tradeoff curve, int point, DoubleFunction<String> share) {
    Plan plan = curve.plans().get(point);
    Function<Function<Solution, Object>, String> figure =
        of -> plan.result().solution().map(of).map(Object::toString).orElse("");
    return List.of(
        Long.toString(curve.limit(point)),
        plan.status().toString(),
        figure.apply(Solution::totalChange),
        plan.status() == Status.INFEASIBLE ? "" : plan.result().lowerBound().toPlainString(),
        figure.apply(Solution::beamOnTime),
        figure.apply(found -> found.terms().size()),
        figure.apply(found -> share.apply(plan.relativeError())));
  }

  private static CsvWriter csv(Writer writer) {
    return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(writer);
  }
}
