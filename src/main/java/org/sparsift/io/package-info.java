/** Files as blocks of primitives, over Hadoop's FileSystem. */
@Internal
@NullMarked
package org.sparsift.io;

import org.jspecify.annotations.NullMarked;
import org.sparsift.Internal;
