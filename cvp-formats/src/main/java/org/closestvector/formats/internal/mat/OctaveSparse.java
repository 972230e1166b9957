package org.closestvector.formats.internal.mat;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import org.closestvector.api.internal.Limits;

/** A sparse matrix in Octave's text: row, column and value of each entry, column after column. */
final class OctaveSparse implements MatValue {
  private static final int WORDS_PER_ENTRY = 3;

  private final int[] dimensions;
  private final int entries;
  private final boolean complex;
  private final OctaveText start;

  OctaveSparse(OctaveText in, int[] dimensions, int entries, boolean complex) {
    this.dimensions = dimensions;
    this.entries = entries;
    this.complex = complex;
    start = in.pass((long) WORDS_PER_ENTRY * entries);
  }

  @Override
  public Kind kind() {
    return Kind.SPARSE;
  }

  @Override
  public int[] dimensions() {
    return dimensions.clone();
  }

  @Override
  public boolean isComplex() {
    return complex;
  }

  @Override
  public void columns(ColumnSink sink) {
    Limits.inRange("the number of columns", dimensions[1], 0, Limits.DIMENSION);
    OctaveText in = start.copy();
    OpenColumn open = new OpenColumn(sink);
    long last = -1;
    for (int k = 0; k < entries; k++) {
      int row = in.whole() - 1;
      int column = in.whole() - 1;
      long place = (long) column * dimensions[0] + row;
      if (row < 0
          || row >= dimensions[0]
          || column < 0
          || column >= dimensions[1]
          || place <= last) {
        throw in.refusal("an entry lies outside its matrix, or out of order");
      }
      last = place;
      open.moveTo(column);
      open.add(row, in.number());
    }
    open.moveTo(dimensions[1]);
  }

  /** Holds one column at a time. */
  private static final class OpenColumn {
    private final ColumnSink sink;
    private ImmutableIntArray.Builder rows = ImmutableIntArray.builder();
    private ImmutableDoubleArray.Builder values = ImmutableDoubleArray.builder();
    private int index;

    OpenColumn(ColumnSink sink) {
      this.sink = sink;
    }

    void add(int row, double value) {
      rows.add(row);
      values.add(value);
    }

    /** Hands over every column before this one. */
    void moveTo(int column) {
      for (; index < column; index++) {
        sink.accept(rows.build().toArray(), values.build().toArray());
        rows = ImmutableIntArray.builder();
        values = ImmutableDoubleArray.builder();
      }
    }
  }
}
