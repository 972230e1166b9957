package org.closestvector.api;

/** A solution or a bound failed verification. The message says which check it failed. */
public final class InvalidSolutionException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the exception with the check that failed. */
  public InvalidSolutionException(String message) {
    super(message);
  }
}
