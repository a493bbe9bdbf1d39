/** Feature files: PLINK filesets, and matrices in text or Parquet. */
@Internal
@NullMarked
package org.sparsift.io.features;

import org.jspecify.annotations.NullMarked;
import org.sparsift.Internal;
