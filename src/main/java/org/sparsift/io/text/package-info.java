/** Delimited text: compression, encoding, lines, fields, headers and numbers. */
@Internal
@NullMarked
package org.sparsift.io.text;

import org.jspecify.annotations.NullMarked;
import org.sparsift.Internal;
