package org.sparsift.io.samples;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.Words;

/**
 * The columns that a job wants from the sample tables.
 *
 * @param traits none for a one-sample test
 * @param categorical the traits and covariates whose numbers name groups
 * @param reference the baseline of a two-level trait
 */
public record SampleRequest(
    List<String> traits,
    List<String> covariates,
    List<String> categorical,
    @Nullable String strata,
    @Nullable String reference,
    @Nullable String idColumn,
    Layout layout) {

  /**
   * The parts of an experiment's design that are in its tables.
   *
   * @param blocks the column of each sample's block
   * @param contrast a group of the trait and its baseline, or nothing
   * @param images the column that says which image is each sample's
   */
  public record Layout(@Nullable String blocks, List<String> contrast, @Nullable String images) {
    static final Layout NONE = new Layout(null, List.of(), null);
  }

  public SampleRequest(
      List<String> traits,
      List<String> covariates,
      List<String> categorical,
      @Nullable String strata,
      @Nullable String reference,
      @Nullable String idColumn) {
    this(traits, covariates, categorical, strata, reference, idColumn, Layout.NONE);
  }

  /** Checks that no column has two roles that exclude each other. */
  public SampleRequest {
    Set<String> seen = new HashSet<>();
    for (String name : Stream.concat(traits.stream(), covariates.stream()).toList()) {
      if (!seen.add(name)) {
        throw new InputException(
            "Column "
                + Words.quote(name)
                + " is named twice among the traits and covariates. Name it once.");
      }
    }
    for (String name : categorical) {
      if (!seen.contains(name)) {
        throw new InputException(
            "--categorical names "
                + Words.quote(name)
                + ", which is not among --covariates. Add it there.");
      }
    }
  }

  public SampleRequest withIdColumn(@Nullable String column) {
    return new SampleRequest(traits, covariates, categorical, strata, reference, column, layout);
  }

  public SampleRequest withImages(String column) {
    return new SampleRequest(
        traits,
        covariates,
        categorical,
        strata,
        reference,
        idColumn,
        new Layout(layout.blocks(), layout.contrast(), column));
  }

  /** The columns that every analysed sample must have. */
  List<String> required() {
    return Stream.concat(
            covariates.stream(),
            Stream.concat(Stream.ofNullable(strata), Stream.ofNullable(layout.blocks())))
        .distinct()
        .toList();
  }

  /** Every column that is used. */
  public List<String> columns() {
    return Stream.concat(
            Stream.concat(traits.stream(), required().stream()), Stream.ofNullable(layout.images()))
        .distinct()
        .toList();
  }
}
