/** Linear algebra, log-scale tails and seeded random streams. */
@Internal
@NullMarked
package org.sparsift.numeric;

import org.jspecify.annotations.NullMarked;
import org.sparsift.Internal;
