package org.sparsift.io.sumstats;

import java.util.List;

/** What a join made of a variant. Each is worse than the one before, and the worst is reported. */
public enum JoinStatus {
  /** Every table has it. */
  OK,
  /** Some table has no test of it. */
  INCOMPLETE,
  /** Some table has it with other alleles. */
  ALLELE_MISMATCH,
  /** Some table has it more than once. */
  REPEATED,
  /** Its alleles are A and T, or C and G, and such variants were to be set aside. */
  STRAND_AMBIGUOUS;

  static final List<JoinStatus> CODES = List.of(values());
}
