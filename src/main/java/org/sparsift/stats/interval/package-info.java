/** Estimates and intervals for selected effects, with control of the false coverage rate. */
@NullMarked
package org.sparsift.stats.interval;

import org.jspecify.annotations.NullMarked;
