package org.closestvector.highs.internal;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The functions of {@code highs_c_api.h} that cvp calls. {@link HighsLoader} binds them. */
final class HighsC {
  /**
   * {@code HighsCCallbackType}. The first field of {@code dataIn} is {@code int user_interrupt}.
   */
  public interface Interrupt extends Callback {
    void invoke(int type, Pointer message, Pointer dataOut, Pointer dataIn, Pointer userData);
  }

  private HighsC() {}

  static native Pointer Highs_create();

  static native void Highs_destroy(Pointer highs);

  static native int Highs_getSizeofHighsInt(Pointer highs);

  static native int Highs_setBoolOptionValue(Pointer highs, String option, int value);

  static native int Highs_setIntOptionValue(Pointer highs, String option, int value);

  static native int Highs_setDoubleOptionValue(Pointer highs, String option, double value);

  static native int Highs_setStringOptionValue(Pointer highs, String option, String value);

  static native int Highs_addRows(
      Pointer highs,
      int count,
      double[] lower,
      double[] upper,
      int nonZeros,
      int[] starts,
      int[] index,
      double[] value);

  static native int Highs_addCols(
      Pointer highs,
      int count,
      double[] costs,
      double[] lower,
      double[] upper,
      int nonZeros,
      int[] starts,
      int[] index,
      double[] value);

  static native int Highs_changeColsCostByRange(Pointer highs, int from, int to, double[] cost);

  static native int Highs_changeColsBoundsByRange(
      Pointer highs, int from, int to, double[] lower, double[] upper);

  static native int Highs_changeColsIntegralityByRange(
      Pointer highs, int from, int to, int[] integrality);

  static native int Highs_setSolution(
      Pointer highs,
      double[] columnValue,
      double @Nullable [] rowValue,
      double @Nullable [] columnDual,
      double @Nullable [] rowDual);

  static native int Highs_setCallback(
      Pointer highs, Interrupt callback, @Nullable Pointer userData);

  static native int Highs_startCallback(Pointer highs, int type);

  static native int Highs_zeroAllClocks(Pointer highs);

  static native int Highs_run(Pointer highs);

  static native int Highs_getModelStatus(Pointer highs);

  static native double Highs_getObjectiveValue(Pointer highs);

  static native int Highs_getIntInfoValue(Pointer highs, String info, int[] value);

  static native int Highs_getDoubleInfoValue(Pointer highs, String info, double[] value);

  static native int Highs_getSolution(
      Pointer highs,
      double @Nullable [] columnValue,
      double @Nullable [] columnDual,
      double @Nullable [] rowValue,
      double @Nullable [] rowDual);
}
