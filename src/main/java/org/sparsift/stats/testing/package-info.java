/** Multiple testing: q-values, family-wise p-values and false-negative control. */
@NullMarked
package org.sparsift.stats.testing;

import org.jspecify.annotations.NullMarked;
