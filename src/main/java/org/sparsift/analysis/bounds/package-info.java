/** The real signals that a screen's lists and sets hold, and those that they miss. */
@Internal
@NullMarked
package org.sparsift.analysis.bounds;

import org.jspecify.annotations.NullMarked;
import org.sparsift.Internal;
