/** Results as one self-contained HTML page. */
@Internal
@NullMarked
package org.sparsift.report;

import org.jspecify.annotations.NullMarked;
import org.sparsift.Internal;
