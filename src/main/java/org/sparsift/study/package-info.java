/** Simulation studies: scenarios, replicates and Monte Carlo summaries. */
@Internal
@NullMarked
package org.sparsift.study;

import org.jspecify.annotations.NullMarked;
import org.sparsift.Internal;
