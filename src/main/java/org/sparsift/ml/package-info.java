/** Stages for spark.ml pipelines. Each saves and loads as its parameters alone. */
@NullMarked
package org.sparsift.ml;

import org.jspecify.annotations.NullMarked;
