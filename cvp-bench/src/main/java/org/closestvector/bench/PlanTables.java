package org.closestvector.bench;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Compares plans with matRad's, and with proved optima. */
final class PlanTables {
  private PlanTables() {}

  static void print() {
    Tables.header("constraints", "segments", "matRad", "ratio", "maps with more", "median s");
    printSegments("", "engelSegments", "Engel");
    printSegments("interleaf-collision", "engelSegments", "Engel, unconstrained");
    printSegments("interleaf-collision tongue-and-groove", "siochiSegments", "Siochi");

    List<Map<String, String>> proved =
        Data.table("segments.tsv").stream()
            .filter(row -> Data.text(row, "proved").equals("yes"))
            .toList();
    List<Data.Timed> plans = Data.sequence(proved, row -> Data.builder(""));
    Tables.header("maps with a proved fewest number of segments", "reached");
    Tables.row(
        proved.size(),
        IntStream.range(0, proved.size())
            .filter(k -> plans.get(k).segments() == Data.number(proved.get(k), "bestKnown"))
            .count());

    Tables.header("constraints", "error against Engel's", "worst", "median s");
    printErrors("");
    printErrors("min-separation=2 interleaf-collision");
  }

  static String label(String constraints) {
    return constraints.isEmpty() ? "none" : "`" + constraints.replace(" ", "`, `") + "`";
  }

  private static void printSegments(String constraints, String column, String peer) {
    List<Map<String, String>> rows = Data.clinical();
    List<Data.Timed> plans = Data.sequence(rows, row -> Data.builder(constraints));
    int ours = plans.stream().mapToInt(Data.Timed::segments).sum();
    double theirs = rows.stream().mapToDouble(row -> Data.number(row, column)).sum();
    long more =
        IntStream.range(0, rows.size())
            .filter(k -> plans.get(k).segments() > Data.number(rows.get(k), column))
            .count();
    Tables.row(
        label(constraints),
        ours,
        (int) theirs + " (" + peer + ")",
        ours / theirs,
        more,
        Data.medianSeconds(plans));
  }

  private static void printErrors(String constraints) {
    List<Map<String, String>> rows =
        Data.table("matrad.tsv").stream().filter(row -> Data.number(row, "levels") <= 10).toList();
    List<Data.Timed> plans =
        Data.sequence(
            rows,
            row ->
                Data.builder(constraints)
                    .levels(100)
                    .maxSegments((int) Data.number(row, "engelSegments"))
                    .maxBeamOn(
                        (long)
                            (Data.number(row, "beamOnTime") * 100 / Data.number(row, "levels"))));
    double[] ratios =
        IntStream.range(0, rows.size())
            .mapToDouble(
                k ->
                    plans.get(k).plan().relativeError() / Data.number(rows.get(k), "relativeError"))
            .toArray();
    Tables.row(
        label(constraints),
        Tables.geometricMean(Arrays.stream(ratios)),
        Doubles.max(ratios),
        Data.medianSeconds(plans));
  }
}
