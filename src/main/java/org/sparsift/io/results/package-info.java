/** Result tables, the summary, and the output folder that holds them. */
@Internal
@NullMarked
package org.sparsift.io.results;

import org.jspecify.annotations.NullMarked;
import org.sparsift.Internal;
