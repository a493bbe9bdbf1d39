/** Sample tables, and their join to the samples of a feature file. */
@Internal
@NullMarked
package org.sparsift.io.samples;

import org.jspecify.annotations.NullMarked;
import org.sparsift.Internal;
