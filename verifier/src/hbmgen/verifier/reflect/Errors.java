package hbmgen.verifier.reflect;

import java.util.ArrayList;
import java.util.List;

public final class Errors {
  private static final int MAX_CAUSES = 12;

  private Errors() {}

  public static boolean succeeds(Runnable action) {
    try {
      action.run();
      return true;
    } catch (RuntimeException error) {
      return false;
    }
  }

  /** The messages along a chain of causes, each once. */
  public static String describe(Throwable error) {
    List<String> messages = new ArrayList<>();
    Throwable cause = error;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      boolean onlyWraps = cause.getCause() != null
          && (cause.getMessage() == null || cause.getMessage().equals(cause.getCause().toString()));
      String message = messageOf(cause);
      if (!onlyWraps && messages.stream().noneMatch(earlier -> earlier.contains(message))) messages.add(message);
    }
    return String.join(": ", messages);
  }

  private static String messageOf(Throwable error) {
    if (error.getMessage() == null) return error + origin(error);
    // These messages, often a bare name, mean little without the exception's class.
    boolean terse = error instanceof Error
        || error instanceof ReflectiveOperationException
        || error instanceof NullPointerException
        || error instanceof NumberFormatException;
    return terse ? error + origin(error) : error.getMessage().strip();
  }

  private static String origin(Throwable error) {
    StackTraceElement[] frames = error.getStackTrace();
    return frames.length == 0 ? "" : " (in " + frames[0].getClassName() + "." + frames[0].getMethodName() + ")";
  }
}
