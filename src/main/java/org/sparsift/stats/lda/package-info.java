/** High-dimensional linear classifiers, and the rule by which they abstain. */
@NullMarked
package org.sparsift.stats.lda;

import org.jspecify.annotations.NullMarked;
