/**
 * The data models, methods and metrics of the five papers. The public types are what their models
 * draw and their methods return.
 */
@NullMarked
package org.sparsift.study.papers;

import org.jspecify.annotations.NullMarked;
