/** Experiments on measurements: counts, moderated variances, blocks, contrasts and one sample. */
@NullMarked
package org.sparsift.stats.designs;

import org.jspecify.annotations.NullMarked;
