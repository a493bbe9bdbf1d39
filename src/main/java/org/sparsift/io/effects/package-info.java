/**
 * Tables of test results as effects with standard errors, and the intervals of the selected ones.
 */
@Internal
@NullMarked
package org.sparsift.io.effects;

import org.jspecify.annotations.NullMarked;
import org.sparsift.Internal;
