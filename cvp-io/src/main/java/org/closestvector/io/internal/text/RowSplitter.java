package org.closestvector.io.internal.text;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Throwables;
import com.google.common.primitives.Ints;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.closestvector.api.InputException;
import org.closestvector.api.internal.Limits;
import org.closestvector.io.internal.InputFiles;

/** Finds a text's separator, and splits it into rows of cells. */
final class RowSplitter {
  /** Room for a full map with its labels and trailing separators. */
  private static final int MOST_CELLS = 2 * Limits.DIMENSION + 16;

  private static final int LINES_THAT_VOTE = 200;
  private static final String SEPARATORS = ";\t|, ";
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern LONE_TAB = Pattern.compile("(?<=[^,\\s]|^) *+\t\\s*+[^,\\s]");
  private static final Pattern LONE_SPACE = Pattern.compile("[0-9.] ++[-+.0-9]");

  private final char separator;
  private final List<Row> rows = new ArrayList<>();
  private int comments;
  private int cells;

  RowSplitter(String text) {
    StringBuilder kept = new StringBuilder(text.length());
    int[] votes = new int[SEPARATORS.length()];
    int voters = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line =
          lines.next().replace('\u00A0', ' ').replace('\u202F', ' ').replace("\u200B", "");
      if (isComment(line)) {
        comments++;
      } else {
        kept.append(line);
        int vote = voters < LINES_THAT_VOTE ? vote(line) : -1;
        if (vote >= 0) {
          votes[vote]++;
          voters++;
        }
      }
      kept.append('\n');
    }
    // One column has no separator; a semicolon then leaves its cells whole.
    separator = SEPARATORS.charAt(Ints.indexOf(votes, Ints.max(votes)));
    if (separator == ' ') {
      splitAtSpaces(kept.toString());
    } else {
      splitAtSeparator(kept.toString());
    }
  }

  char separator() {
    return separator;
  }

  /** The rows that are not comments or empty lines. */
  List<Row> rows() {
    return rows;
  }

  int comments() {
    return comments;
  }

  /** A spreadsheet's error values start with # too, and must not hide a row. */
  private static boolean isComment(String line) {
    String start = line.stripLeading();
    return (start.startsWith("#")
            && !start.matches("(?s)#(N/A|NV|[A-Z/0]+[!?]|#{2,}+\\s*[,;\t]\\s*[0-9]).*"))
        || start.startsWith("%")
        || start.startsWith("//")
        || start.regionMatches(true, 0, "sep=", 0, 4);
  }

  /** The separator that a line of numbers uses, or -1. A comma comes last: it may be decimal. */
  private static int vote(String whole) {
    String line =
        QUOTED
            .matcher(whole.substring(0, Math.min(whole.length(), 4096)))
            .replaceAll(match -> match.group().matches("\"[-+0-9., eE]*\"") ? "0" : "x");
    long digits = line.chars().filter(c -> c >= '0' && c <= '9').count();
    if (digits == 0
        || line.replaceFirst("^[^,;\t|]*", "").chars().filter(Character::isLetter).count()
            > 3 * digits) {
      return -1;
    }
    if (line.indexOf(';') >= 0) {
      return SEPARATORS.indexOf(';');
    }
    if (line.indexOf('|') >= 0) {
      return SEPARATORS.indexOf('|');
    }
    boolean spaced = LONE_SPACE.matcher(line).find();
    if (LONE_TAB.matcher(line.strip()).find()) {
      return SEPARATORS.indexOf(spaced ? ' ' : '\t');
    }
    if (spaced) {
      return SEPARATORS.indexOf(' ');
    }
    return line.indexOf(',') >= 0 ? SEPARATORS.indexOf(',') : -1;
  }

  private void splitAtSpaces(String text) {
    long number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      add(++number, Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().split(lines.next()));
    }
  }

  private void splitAtSeparator(String text) {
    CsvRecordHandler handler =
        CsvRecordHandler.of(
            limits -> limits.maxFields(MOST_CELLS).maxRecordSize(InputFiles.LARGEST_HELD));
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(true)
            .build(handler, text)) {
      for (CsvRecord record : reader) {
        add(record.getStartingLineNumber(), record.getFields());
      }
    } catch (CsvParseException | IOException e) {
      throw new InputException(
          "it is not well-formed delimited text, or has more than "
              + Limits.DIMENSION
              + " bixels: "
              + Throwables.getRootCause(e).getMessage(),
          e);
    }
  }

  private void add(long line, Iterable<String> fields) {
    List<String> row = new ArrayList<>(1);
    for (String field : fields) {
      if (++cells > MOST_CELLS || rows.size() > Limits.DIMENSION) {
        throw Limits.exceeded("the number of bixels", "too large", Limits.DIMENSION);
      }
      String cell = field.strip();
      if (cell.indexOf('\n') >= 0
          && cell.chars().filter(Character::isDigit).count()
              > cell.chars().filter(Character::isLetter).count()) {
        throw new InputException(
            "line " + line + " opens a quote that runs over numbers on later lines; close it");
      }
      row.add(
          cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
              ? cell.substring(1, cell.length() - 1)
              : cell);
    }
    if (row.size() > 1 || (row.size() == 1 && !row.get(0).isEmpty())) {
      rows.add(new Row(line, row));
    }
  }
}
