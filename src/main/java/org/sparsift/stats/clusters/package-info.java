/** Family-wise tests of clusters of neighbouring voxels. */
@NullMarked
package org.sparsift.stats.clusters;

import org.jspecify.annotations.NullMarked;
