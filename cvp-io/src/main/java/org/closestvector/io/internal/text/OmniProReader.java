package org.closestvector.io.internal.text;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.closestvector.api.InputException;
import org.closestvector.api.Messages;
import org.closestvector.api.internal.Numbers;
import org.closestvector.formats.internal.TextDecoding;
import org.closestvector.formats.internal.text.OmniProText;
import org.closestvector.imrt.FluenceMap;
import org.closestvector.io.Beam;
import org.closestvector.io.FluenceReader;
import org.closestvector.io.ReadRequest;
import org.closestvector.io.internal.Cells;

/** Reads the ASCII export of IBA's OmniPro I'mRT: a header, and planes with their coordinates. */
@AutoService(FluenceReader.class)
public final class OmniProReader implements FluenceReader {
  private static final Pattern MARK = Pattern.compile("(?m)^[ \t\"]*+<opimrtascii>");

  @Override
  public String name() {
    return "omnipro";
  }

  @Override
  public String description() {
    return "XY planes in OmniPro's ASCII format";
  }

  @Override
  public List<String> extensions() {
    return List.of("opg");
  }

  @Override
  public boolean recognises(byte[] content) {
    return MARK.matcher(TextDecoding.head(content)).find();
  }

  @Override
  public List<Beam> read(ReadRequest request) {
    return Messages.naming("as an OmniPro file", () -> planes(request));
  }

  private static List<Beam> planes(ReadRequest request) {
    OmniProText text = new OmniProText(request.text(), request.options().decimalMark());
    String plane = text.header("plane").orElse("XY");
    if (!plane.equalsIgnoreCase("XY")) {
      throw new InputException(
          "its plane is "
              + Messages.quote(plane)
              + "; export an XY plane, which lies across the beam");
    }
    request.note(
        "read it as an OmniPro file, and took its values"
            + text.header("data type")
                .map(type -> " of the type " + Messages.quote(type))
                .orElse("")
            + " as fluence at the isocentre"
            + (text.factor() == 1
                ? ""
                : ", times its data factor of " + Numbers.plain(text.factor())));
    List<Beam> beams = new ArrayList<>();
    for (OmniProText.Plane each : text.planes()) {
      Beam beam = placed(each, request);
      beams.add(text.planes().size() > 1 ? beam.withIdentity(beams.size() + 1, "") : beam);
    }
    return beams;
  }

  private static Beam placed(OmniProText.Plane plane, ReadRequest request) {
    Ruler x = ruler(plane.x(), plane.xUnit(), "X");
    Ruler y = ruler(plane.y(), plane.yUnit(), "Y");
    FluenceMap map =
        Cells.toMap(
            plane.y().size(), plane.x().size(), plane.values().toArray(), request, plane::place);
    return new Centres(x.axis().orElseThrow(), y.axis().orElseThrow(), x.unit(), y.unit())
        .place(Pixels.ordered(map, false, x.falls(), y.falls()), request);
  }

  private static Ruler ruler(List<String> labels, String unit, String name) {
    return Ruler.of(labels, Ruler.unitIn(unit))
        .filter(ruler -> ruler.unit() > 0 && ruler.axis().isPresent())
        .orElseThrow(
            () ->
                new InputException(
                    "its "
                        + name
                        + " coordinates are not on an even grid in mm or cm; export it on one"));
  }
}
