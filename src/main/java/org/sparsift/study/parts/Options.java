package org.sparsift.study.parts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.sparsift.InputException;
import org.sparsift.Internal;
import org.sparsift.Words;
import org.sparsift.io.ColumnNames;
import org.sparsift.stats.testing.ErrorLevels;

/**
 * The keys that a study gives one model or method. Read every key that could be given, when the
 * part is made: one that is not read is refused as misspelt.
 */
public final class Options {
  private final Map<String, Object> given;
  private final Set<String> read = new TreeSet<>();
  private final Map<String, Double> nominal = new HashMap<>();

  /** Takes numbers as doubles, flags as booleans, and the rest as text. */
  @Internal
  public Options(Map<String, Object> given) {
    this.given = given;
  }

  /**
   * A number from the least to the most, or the fallback if the key is absent.
   *
   * @throws InputException if the study gives anything else
   */
  public double number(String key, double fallback, double least, double most) {
    double value = get(key, Double.class, fallback, "a number");
    if (given.containsKey(key) && !(value >= least && value <= most)) {
      throw refusal(
          key,
          most >= Integer.MAX_VALUE
              ? "at least " + Words.value(least)
              : "from " + Words.value(least) + " to " + Words.value(most));
    }
    return value;
  }

  /**
   * A whole number of at least {@code least}, or the fallback if the key is absent.
   *
   * @throws InputException if the study gives anything else
   */
  public int whole(String key, int fallback, int least) {
    double value = number(key, fallback, least, Double.POSITIVE_INFINITY);
    if (value != (int) value) {
      throw refusal(key, "a whole number below 2^31");
    }
    return (int) value;
  }

  /**
   * An error level, which the report draws as the nominal value of these metrics.
   *
   * @throws InputException unless it lies strictly between 0 and 1
   */
  public double level(String key, double fallback, String... metrics) {
    double level = ErrorLevels.check(key, get(key, Double.class, fallback, "a number"));
    Stream.of(metrics).forEach(metric -> nominal.put(metric, level));
    return level;
  }

  /** Sets the nominal value of a metric that is no error level, such as a coverage. */
  @Internal
  public void promise(String metric, double value) {
    nominal.put(metric, value);
  }

  public boolean flag(String key, boolean fallback) {
    return get(key, Boolean.class, fallback, "true or false");
  }

  public String text(String key, String fallback) {
    read.add(key);
    return Words.value(given.getOrDefault(key, fallback));
  }

  /**
   * A constant of the fallback's enum, which the study spells in lower case with hyphens.
   *
   * @throws InputException if the study names none of them
   */
  public <E extends Enum<E>> E choice(String key, E fallback) {
    String text = text(key, Words.spelling(fallback));
    List<E> constants = List.of(fallback.getDeclaringClass().getEnumConstants());
    return constants.stream()
        .filter(constant -> Words.spelling(constant).equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    ColumnNames.nearest(
                        key, text, constants.stream().map(Words::spelling).toList())));
  }

  /**
   * Refuses keys that would have no effect, since a grid over them would mislead.
   *
   * @param ignored whether they would have none
   * @param setting what makes them so, for the message
   * @throws InputException if they are ignored and the study gives one
   */
  public void refuseWhen(boolean ignored, String setting, String... keys) {
    for (String key : keys) {
      if (ignored && given.containsKey(key)) {
        throw new InputException(
            key + " has no effect with " + setting + ". Leave it out, or set it to null.");
      }
    }
  }

  /** Whether the study gives a key. Asking does not make it a valid one. */
  @Internal
  public boolean has(String key) {
    return given.containsKey(key);
  }

  /** The keys that were asked for. */
  @Internal
  public Set<String> read() {
    return read;
  }

  @Internal
  public double nominal(String metric) {
    return nominal.getOrDefault(metric, Double.NaN);
  }

  private <T> T get(String key, Class<T> type, T fallback, String what) {
    read.add(key);
    Object value = given.getOrDefault(key, fallback);
    if (!type.isInstance(value)) {
      throw refusal(key, what);
    }
    return type.cast(value);
  }

  private InputException refusal(String key, String what) {
    return new InputException(
        key + " must be " + what + ", but is " + Words.quote(text(key, "")) + ".");
  }
}
