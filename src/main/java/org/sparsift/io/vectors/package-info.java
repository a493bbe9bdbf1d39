/** Rows of several z-scores or counts, for multivariate tests. */
@Internal
@NullMarked
package org.sparsift.io.vectors;

import org.jspecify.annotations.NullMarked;
import org.sparsift.Internal;
