package org.sparsift.io.text;

import java.io.Serializable;
import java.util.List;

/**
 * How a table's lines are laid out.
 *
 * @param columns the names; empty for a column that has none
 * @param headerLines how many lines come before the first row
 * @param multiline whether a quoted field was seen to hold a line break
 */
record Layout(
    Delimiter delimiter,
    DecimalMark decimalMark,
    List<String> columns,
    long headerLines,
    boolean multiline)
    implements Serializable {}
