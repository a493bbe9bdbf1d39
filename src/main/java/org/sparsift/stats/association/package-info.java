/** Regression of a trait on each of many features, and its permutation null. */
@NullMarked
package org.sparsift.stats.association;

import org.jspecify.annotations.NullMarked;
