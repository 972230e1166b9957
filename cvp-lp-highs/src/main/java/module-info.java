/**
 * The solvers {@code lp} and {@code mip}, and the relaxation. They are found and chosen by name.
 */
module org.closestvector.highs {
  requires org.closestvector.api;
  requires com.google.common;
  requires com.sun.jna;
  requires org.slf4j;
  requires static com.google.auto.service;

  opens org.closestvector.highs.internal to
      com.sun.jna;

  provides org.closestvector.api.Relaxation with
      org.closestvector.highs.internal.HighsRelaxation;
  provides org.closestvector.api.Solver with
      org.closestvector.highs.internal.LpSolver,
      org.closestvector.highs.internal.MipSolver;
}
