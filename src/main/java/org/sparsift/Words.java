package org.sparsift;

import java.util.Collection;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Numbers and users' text as messages show them, the same in every locale. */
@Internal
public final class Words {
  private static final int QUOTE_LENGTH = 60;
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}]");

  private Words() {}

  public static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** A count with its noun, which must take a plain s in the plural. */
  public static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** Three significant digits, without trailing zeros. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? new java.math.BigDecimal(value)
            .round(new java.math.MathContext(3))
            .stripTrailingZeros()
            .toPlainString()
        : Double.toString(value);
  }

  /**
   * A setting as it was meant: a number in full, without a needless point, or any other as it is.
   */
  public static String value(Object setting) {
    return setting instanceof Double number && Double.isFinite(number)
        // Unlike Double.toString, this is the same in every version of Java.
        ? new java.math.BigDecimal(number)
            .round(new java.math.MathContext(15))
            .stripTrailingZeros()
            .toPlainString()
        : setting.toString();
  }

  public static String percent(double share) {
    return number(100 * share) + "%";
  }

  /** Quotes a user's text: shortened, and with nothing in it that a terminal would act on. */
  public static String quote(String text) {
    return "'" + printable(shorten(text, QUOTE_LENGTH)) + "'";
  }

  public static String shorten(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length)) + "...";
  }

  /** Spells out control and invisible characters by their code. */
  public static String printable(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(match -> String.format(Locale.ROOT, "<U+%04X>", match.group().codePointAt(0)));
  }

  /** The first few items, quoted. */
  public static String examples(Collection<String> items, int most) {
    String shown = items.stream().limit(most).map(Words::quote).collect(Collectors.joining(", "));
    return items.size() > most ? shown + ", ..." : shown;
  }

  /** An enum constant as an option's value. */
  public static String spelling(Enum<?> constant) {
    return label(constant).replace('_', '-');
  }

  /** An enum constant as output columns spell it. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Every constant's {@link #label}, for code that needs one for each of many rows. */
  public static <E extends Enum<E>> Function<E, String> labels(Class<E> type) {
    Map<E, String> labels = new EnumMap<>(type);
    Stream.of(type.getEnumConstants()).forEach(constant -> labels.put(constant, label(constant)));
    return constant -> Objects.requireNonNull(labels.get(constant));
  }
}
