package org.sparsift.stats.testing;

import java.io.Serializable;

/** The points at which null draws were summarised. Observed p-values must be taken at the same. */
interface CurveForm extends Serializable {
  TailCurve curve(PValues pValues);
}
