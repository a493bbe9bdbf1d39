/** Statistical maps in NIfTI-1 and NIfTI-2. */
@Internal
@NullMarked
package org.sparsift.io.nifti;

import org.jspecify.annotations.NullMarked;
import org.sparsift.Internal;
