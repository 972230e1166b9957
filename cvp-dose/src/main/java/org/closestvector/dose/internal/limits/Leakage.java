package org.closestvector.dose.internal.limits;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.closestvector.delivery.internal.Aperture;
import org.closestvector.delivery.internal.head.Head;
import org.closestvector.delivery.internal.head.Placement;

/** What passes through a beam's leaves, between jaws that close in on each shape. */
public record Leakage(double transmission, Head head) {

  /**
   * Turns the cells' open shares into their shares of the beam.
   *
   * @param left each row's left leaf, in parts of a column
   */
  public void addTo(double[] shares, LeafCells cells, int[] left, int[] right, int parts) {
    if (transmission == 0) {
      return;
    }
    int[] open = IntStream.range(0, left.length).filter(row -> left[row] < right[row]).toArray();
    if (open.length == 0) {
      return;
    }
    Placement place = Placement.of(cells.grid());
    double from =
        place.x((double) Arrays.stream(open).map(row -> left[row]).min().orElseThrow() / parts);
    double to =
        place.x((double) Arrays.stream(open).map(row -> right[row]).max().orElseThrow() / parts);
    Aperture.Gap along = Aperture.Gap.ofXJaws(head, from, to);
    Aperture.Gap across = Aperture.Gap.ofYJaws(head, place.y(open[0]), place.y(Ints.max(open) + 1));
    for (int row = 0; row < left.length; row++) {
      double height = share(across, place.y(row), place.y(row + 1));
      for (int column = 0; column < place.columns(); column++) {
        int index = cells.indexOfCell[row * place.columns() + column];
        if (index != LeafCells.NONE) {
          shares[index] +=
              transmission
                  * (height * share(along, place.x(column), place.x(column + 1)) - shares[index]);
        }
      }
    }
  }

  private static double share(Aperture.Gap jaws, double low, double high) {
    return (jaws.clamp(high) - jaws.clamp(low)) / (high - low);
  }
}
