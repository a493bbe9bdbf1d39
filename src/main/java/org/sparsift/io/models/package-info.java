/** Trained classifiers as files. */
@Internal
@NullMarked
package org.sparsift.io.models;

import org.jspecify.annotations.NullMarked;
import org.sparsift.Internal;
