package org.sparsift.io.features;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.Words;
import org.sparsift.io.Cursor;
import org.sparsift.io.Location;
import org.sparsift.io.RowAnnotation;
import org.sparsift.io.samples.SampleIds;
import org.sparsift.io.samples.SampleTable;
import org.sparsift.stats.association.ValueKind;
import org.sparsift.stats.parallel.Workers;

/**
 * A BGEN file. Each allele but the first is a feature of its own, and is the effect allele. The
 * samples' IDs are in a .sample file if there is one, and else in the file itself.
 */
final class BgenFile implements FeatureRows {
  private static final long serialVersionUID = 1L;

  private final Location file;
  private final BgenHeader header;
  private final BgenChunks chunks;
  private final Set<Diagnostic> warnings = Diagnostic.sortedSet();
  private transient SampleIds samples;

  /** Takes the .sample file that the user named, if any. */
  BgenFile(Location file, @Nullable Location namedSamples) {
    this.file = file;
    long length = file.requireContent();
    try (BinaryInput in = new BinaryInput(file, length)) {
      header = BgenHeader.read(file, in);
      Location beside =
          file.withEnding(file.fileName().endsWith(".bgen") ? ".bgen" : "", ".sample");
      if (namedSamples != null || GenotypeFormats.exists(beside)) {
        samples =
            SampleTable.openOxford(namedSamples == null ? beside : namedSamples)
                .read(null, List.of())
                .samples();
        if (header.sampleBlock() != 0 && samples.ids().size() == header.samples()) {
          compareWithOwn(header.readSampleIds(in));
        }
      } else if (header.sampleBlock() != 0) {
        samples = new SampleIds(file, "", header.readSampleIds(in), List.of());
      } else {
        throw file.fault(
            "it holds no sample IDs, and there is no "
                + beside
                + ". Name its .sample file with --bgen-sample.");
      }
    }
    if (samples.ids().size() != header.samples() || samples.ids().isEmpty()) {
      throw file.fault(
          "it has "
              + Words.count(header.samples(), "sample")
              + ", but "
              + samples.file()
              + " has "
              + Words.count(samples.ids().size())
              + ". Name its own .sample file with --bgen-sample.");
    }
    chunks = new BgenChunks(header, length);
  }

  /** A file that was cut between two records shows it only by their number. */
  @Override
  public void verify(Workers workers) {
    int runs = workers.partitionsFor(chunks(), bytes());
    long found = workers.range(runs).count(run -> countRecords(run, runs));
    if (found != header.variants()) {
      throw BinaryInput.damaged(
          file,
          "byte " + Words.count(bytes()),
          "it ends after "
              + Words.count(found, "variant")
              + ", but its header has "
              + Words.count(header.variants()));
    }
  }

  @Override
  public Location location() {
    return file;
  }

  @Override
  public long bytes() {
    return chunks.length();
  }

  @Override
  public int chunks() {
    return chunks.count();
  }

  @Override
  public Set<Diagnostic> warnings() {
    return warnings;
  }

  @Override
  public SampleIds samples() {
    return samples;
  }

  @Override
  public void shareSamples(SampleIds equal) {
    samples = equal;
  }

  @Override
  public ValueKind kind() {
    return ValueKind.DOSAGES;
  }

  /** Decoded dosages take eight bytes each, which no cache could hold of a cohort. */
  @Override
  public boolean isCheapToReread() {
    return true;
  }

  @Override
  public Cursor<AnnotatedBlock> read(int chunk, int[] positions) {
    return new Variants(chunk, positions);
  }

  /** A .sample file may rename the samples, but one that reorders them mislabels every genotype. */
  private void compareWithOwn(List<String> own) {
    Set<String> known = new HashSet<>(own);
    boolean renamed = false;
    for (int i = 0; i < own.size(); i++) {
      String id = samples.ids().get(i);
      List<String> spellings =
          samples.families().isEmpty()
              ? List.of(id)
              : List.of(id, samples.families().get(i) + "_" + id, samples.families().get(i));
      if (!spellings.contains(own.get(i))) {
        if (spellings.stream().limit(2).anyMatch(known::contains)) {
          throw samples
              .file()
              .fault(
                  "it has sample "
                      + Words.quote(id)
                      + " where "
                      + file
                      + " has "
                      + Words.quote(own.get(i))
                      + ", so the two list the samples in another order. Give the .sample file as"
                      + " it was written, unsorted.");
        }
        renamed = true;
      }
    }
    // Writers put such names in when they are given none.
    if (renamed && !own.get(0).matches("\\(?anonymous.*")) {
      warnings.add(
          DiagnosticCode.BGEN_SAMPLES_RENAMED
              .of(
                  samples.file()
                      + " has other IDs than "
                      + file
                      + " holds, such as "
                      + Words.quote(own.get(0))
                      + ". They were paired by their order.")
              .withRemedy("Check that it is this file's own .sample file."));
    }
  }

  /** Takes one of so many runs of chunks, for which the file is opened once. */
  private int countRecords(int run, int runs) {
    int[] count = {0};
    try (BinaryInput in = new BinaryInput(file, bytes())) {
      for (long chunk = (long) chunks() * run / runs;
          chunk < chunks() * (run + 1L) / runs;
          chunk++) {
        chunks.records(in, (int) chunk).drain(variant -> count[0]++);
      }
    }
    return count[0];
  }

  /** A chunk's variants. A site's alleles may fall in two blocks. */
  private final class Variants implements Cursor<AnnotatedBlock> {
    private final int chunk;
    private final int[] positions;
    private final BinaryInput in = new BinaryInput(file, bytes());
    private final Cursor<BgenVariant> records;
    private final BgenProbabilities probabilities;
    private @Nullable BgenVariant site;
    private int nextRow;
    private int blocks;

    Variants(int chunk, int[] positions) {
      this.chunk = chunk;
      this.positions = positions;
      records = chunks.records(in, chunk);
      probabilities = new BgenProbabilities(file, header, positions);
    }

    @Override
    public @Nullable AnnotatedBlock next() {
      int samples = (int) header.samples();
      GenotypeRows rows = new GenotypeRows(samples, GenotypeRows.dosageCapacity(samples));
      while (!rows.isFull()) {
        if (site == null || nextRow == site.rows()) {
          site = records.next();
          nextRow = 0;
          if (site == null) {
            break;
          }
          probabilities.load(in, site);
        }
        site.addTo(rows.annotation, nextRow);
        probabilities.addTo(rows, nextRow++);
      }
      return rows.build(RowAnnotation.orderOf(chunk, blocks++), Set.of(), positions);
    }

    @Override
    public void close() {
      try (in) {
        probabilities.close();
      }
    }
  }
}
