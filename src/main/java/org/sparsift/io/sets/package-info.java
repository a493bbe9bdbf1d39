/** Users' sets of features, and the table of their bounds. */
@Internal
@NullMarked
package org.sparsift.io.sets;

import org.jspecify.annotations.NullMarked;
import org.sparsift.Internal;
