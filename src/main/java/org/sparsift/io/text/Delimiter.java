package org.sparsift.io.text;

/** What separates fields. */
public enum Delimiter {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  /** Any run of spaces and tabs. */
  SPACES(' ');

  private final byte mark;

  Delimiter(char mark) {
    this.mark = (byte) mark;
  }

  boolean separates(byte b) {
    return b == mark || (b == '\t' && mark == ' ');
  }

  /** Whether the byte is blank space that may stand around a field. */
  boolean pads(byte b) {
    return b == ' ' || (b == '\t' && mark != '\t');
  }
}
