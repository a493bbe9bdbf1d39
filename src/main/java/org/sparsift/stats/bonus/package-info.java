/** BONuS: FDR control with a multivariate statistic that is learned from the data. */
@NullMarked
package org.sparsift.stats.bonus;

import org.jspecify.annotations.NullMarked;
