/** What every layer shares. */
@NullMarked
package org.sparsift;

import org.jspecify.annotations.NullMarked;
