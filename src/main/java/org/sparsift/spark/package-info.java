/** The estimators on Spark data: partition, broadcast, merge. */
@NullMarked
package org.sparsift.spark;

import org.jspecify.annotations.NullMarked;
