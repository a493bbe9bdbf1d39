package org.sparsift;

import java.util.Optional;

/**
 * The data or the options cannot be used as given. The message names the place and the remedy, and
 * is all that a job prints before it exits with status 2.
 */
public final class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  @Internal
  public InputException(String message) {
    super(message);
  }

  @Internal
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Finds the input fault behind a failure. Spark wraps those that an executor throws. */
  public static Optional<InputException> behind(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException input) {
        return Optional.of(input);
      }
    }
    return Optional.empty();
  }
}
