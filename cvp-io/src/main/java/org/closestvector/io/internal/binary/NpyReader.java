package org.closestvector.io.internal.binary;

import com.google.auto.service.AutoService;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.closestvector.api.InputException;
import org.closestvector.io.Beam;
import org.closestvector.io.FluenceReader;
import org.closestvector.io.ReadRequest;
import org.closestvector.io.internal.Cells;
import org.closestvector.io.internal.TextDecoding;

/** Reads versions 1 to 3 of NumPy's format. The header is matched, never evaluated. */
@AutoService(FluenceReader.class)
public final class NpyReader implements FluenceReader {
  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern TYPE =
      Pattern.compile("['\"]descr['\"]\\s*+:\\s*+['\"]([<>|=]?)([biuf])([0-9]{1,2})['\"]");
  private static final Pattern ORDER =
      Pattern.compile("['\"]fortran_order['\"]\\s*+:\\s*+(True|False)");
  private static final Pattern SHAPE =
      Pattern.compile(
          "['\"]shape['\"]\\s*+:\\s*+\\(\\s*+([0-9]{1,18})L?\\s*+,\\s*+([0-9]{1,18})L?\\s*+,?\\s*+\\)");

  @Override
  public String name() {
    return "numpy";
  }

  @Override
  public String description() {
    return "a two-dimensional NumPy array of integers or floats";
  }

  @Override
  public List<String> extensions() {
    return List.of("npy");
  }

  @Override
  public boolean recognises(byte[] content) {
    return TextDecoding.startsWith(content, 0x93, 'N', 'U', 'M', 'P', 'Y');
  }

  @Override
  public List<Beam> read(ReadRequest request) {
    ByteBuffer data = ByteBuffer.wrap(request.content()).order(ByteOrder.LITTLE_ENDIAN);
    if (!recognises(request.content()) || data.limit() < 12) {
      throw new InputException("it is not a .npy file; write one with numpy.save");
    }
    int version = data.get(6);
    if (version < 1 || version > 3) {
      throw new InputException("it has the unknown .npy version " + version);
    }
    int length = version == 1 ? data.position(8).getChar() : data.position(8).getInt();
    if (length < 0 || length > Math.min(LONGEST_HEADER, data.remaining())) {
      throw new InputException("it is damaged or cut short within its header");
    }
    String header =
        new String(request.content(), data.position(), length, StandardCharsets.ISO_8859_1);
    Matcher type =
        find(
            TYPE,
            header,
            "its type is not integer or float, and pickles are never read; save"
                + " array.astype(float)");
    Matcher shape =
        find(
            SHAPE,
            header,
            "its array does not have two dimensions; reshape it to (leaf pairs, columns)");
    boolean byColumn =
        find(ORDER, header, "its header lacks fortran_order").group(1).equals("True");
    NumberType number =
        new NumberType(
            type.group(2).equals("b") ? 'u' : type.group(2).charAt(0),
            Integer.parseInt(type.group(3)));
    if (!number.isKnown()) {
      throw new InputException(
          "its numbers have " + number.size() + " bytes; save array.astype(float)");
    }
    data.position(data.position() + length)
        .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    long rows = Long.parseLong(shape.group(1));
    long columns = Long.parseLong(shape.group(2));
    double[] values = number.readMatrix(data, rows, columns, byColumn);
    return List.of(Beam.of(Cells.toMap((int) rows, (int) columns, values, request)));
  }

  private static Matcher find(Pattern pattern, String header, String otherwise) {
    Matcher matcher = pattern.matcher(header);
    if (!matcher.find()) {
      throw new InputException(otherwise);
    }
    return matcher;
  }
}
