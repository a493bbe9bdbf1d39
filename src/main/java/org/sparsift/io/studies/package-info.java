/** A simulation study's files: its definition, its saved replicates and its tables. */
@Internal
@NullMarked
package org.sparsift.io.studies;

import org.jspecify.annotations.NullMarked;
import org.sparsift.Internal;
