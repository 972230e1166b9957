/** Leaf sequencing: turns fluence maps into segments that a collimator can deliver. */
module org.closestvector.imrt {
  requires transitive org.closestvector.api;
  requires com.google.common;
  requires static com.google.auto.service;

  exports org.closestvector.imrt;

  uses org.closestvector.imrt.ConstraintProvider;

  provides org.closestvector.imrt.ConstraintProvider with
      org.closestvector.imrt.internal.constraints.MinSeparation;
}
