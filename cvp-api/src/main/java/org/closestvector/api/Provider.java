package org.closestvector.api;

import java.util.ServiceLoader;

/** Something that {@link ServiceLoader} finds and users choose by name. */
public interface Provider {
  /** The name that selects it: lower case, digits and hyphens, unique among its kind. */
  String name();

  /** One line for {@code cvp list}. */
  String description();
}
