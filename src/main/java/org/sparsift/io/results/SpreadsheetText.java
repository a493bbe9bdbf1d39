package org.sparsift.io.results;

/**
 * Keeps a spreadsheet from running text as a formula, by an apostrophe before it. Text that has
 * such apostrophes already gets one more, so that the original can always be recovered.
 */
public final class SpreadsheetText {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private SpreadsheetText() {}

  public static String guard(String text) {
    return needsGuard(text) ? "'" + text : text;
  }

  public static String unguard(String text) {
    return text.startsWith("'") && needsGuard(text) ? text.substring(1) : text;
  }

  /** A sign alone, as in the allele of a deletion, is no formula. */
  private static boolean needsGuard(String text) {
    int at = 0;
    while (at < text.length() && (text.charAt(at) == '\'' || text.charAt(at) == ' ')) {
      at++;
    }
    return at + 1 < text.length() && FORMULA_STARTS.indexOf(text.charAt(at)) >= 0;
  }
}
