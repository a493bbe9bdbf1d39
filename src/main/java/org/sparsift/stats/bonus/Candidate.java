package org.sparsift.stats.bonus;

import java.io.Serializable;

/**
 * A statistic that was considered.
 *
 * @param criterion its pooled log likelihood ratio less twice its degrees of freedom, or NaN
 * @param innerRejections its mean rejections in Double BONuS's inner stage, or NaN
 */
public record Candidate(String name, double criterion, double innerRejections, boolean chosen)
    implements Serializable {}
