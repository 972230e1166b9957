package org.closestvector.api;

import org.jspecify.annotations.Nullable;

/**
 * A solver cannot run on this machine, as when its native library does not load. Automatic
 * selection notes it and goes on with the other solvers.
 */
public final class UnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the exception with what is missing and how to supply it. */
  public UnavailableException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
