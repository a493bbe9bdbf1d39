/** Tables of test results from other tools: their dialects, rows and alignment. */
@Internal
@NullMarked
package org.sparsift.io.sumstats;

import org.jspecify.annotations.NullMarked;
import org.sparsift.Internal;
