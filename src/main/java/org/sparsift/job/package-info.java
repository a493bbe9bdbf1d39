/** The command line: one class a job, which takes options, reads, runs and writes. */
@Internal
@NullMarked
package org.sparsift.job;

import org.jspecify.annotations.NullMarked;
import org.sparsift.Internal;
