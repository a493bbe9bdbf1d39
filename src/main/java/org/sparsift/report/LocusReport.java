package org.sparsift.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sparsift.Words;
import org.sparsift.io.loci.LocusTable;
import org.sparsift.io.loci.StudyVariants.Variant;
import org.sparsift.io.results.NumberText;
import org.sparsift.stats.loci.Chromosomes;
import org.sparsift.stats.loci.Genome;
import org.sparsift.stats.loci.Linkage;
import org.sparsift.stats.loci.LocusResults;
import org.sparsift.stats.loci.VariantMap;

/** The loci in words, in a table, and in a regional plot of each of the best. */
public record LocusReport(
    LocusResults results, Report.Table table, List<Report.Plot> plots, List<Variant> topLeads) {
  private static final int MOST_NAMED = 10;
  private static final int MOST_TABULATED = 50;
  private static final int MOST_PLOTTED = 6;

  /** A plot draws this many of the best variants, and as many of all at even steps. */
  private static final int POINTS = 400;

  /** What a regional plot's axis shows, and its value at each place. */
  public record Heights(String name, IntToDoubleFunction at) {}

  /** Finds the linkage that the plots show, in one pass over the genotypes. */
  public static LocusReport of(Genome genome, LocusTable loci, Heights heights) {
    LocusResults results = loci.results();
    int[] ranked =
        IntStream.of(results.ranked(heights.at())).filter(results::isDiscovery).toArray();
    int[] top = IntStream.of(ranked).limit(MOST_PLOTTED).toArray();
    List<int[]> shown =
        IntStream.of(top)
            .mapToObj(block -> around(genome, results.leads()[block], heights))
            .toList();
    List<int[]> pairs = new ArrayList<>();
    for (int k = 0; k < top.length; k++) {
      int lead = results.leads()[top[k]];
      IntStream.of(shown.get(k)).forEach(place -> pairs.add(new int[] {lead, place}));
    }
    PrimitiveIterator.OfDouble r = Arrays.stream(genome.correlations(pairs)).iterator();
    List<Report.Plot> plots = new ArrayList<>();
    for (int k = 0; k < top.length; k++) {
      List<List<Number>> points = new ArrayList<>();
      for (int place : shown.get(k)) {
        double rSquared = Math.pow(r.nextDouble(), 2);
        points.add(
            List.of(
                Chromosomes.position(genome.map().key(place)) / 1e6,
                (float) heights.at().applyAsDouble(place),
                Double.isNaN(rSquared) ? -1f : (float) rSquared));
      }
      plots.add(plot(loci, top[k], points, heights));
    }
    return new LocusReport(
        results,
        table(loci, ranked),
        plots,
        IntStream.of(ranked).limit(MOST_NAMED).mapToObj(loci.leads()::get).toList());
  }

  /** The places to draw, within one window of the lead on each side. */
  private static int[] around(Genome genome, int lead, Heights heights) {
    VariantMap map = genome.map();
    int first = map.from(map.key(lead) - genome.width());
    int end = map.from(map.key(lead) + genome.width());
    IntStream best =
        IntStream.range(first, end)
            .boxed()
            .sorted(map.strongestFirst(heights.at()))
            .limit(POINTS)
            .mapToInt(Integer::intValue);
    return IntStream.concat(
            best, IntStream.of(Linkage.evenlySpaced(end - first, POINTS)).map(k -> first + k))
        .sorted()
        .distinct()
        .toArray();
  }

  private static Report.Plot plot(
      LocusTable loci, int block, List<List<Number>> points, Heights heights) {
    Variant lead = loci.leads().get(block);
    boolean linked = points.stream().anyMatch(point -> point.get(2).doubleValue() >= 0);
    return new Report.Plot(
        "region",
        "Locus " + (block + 1) + ": " + Words.shorten(lead.id(), 40),
        "The diamond is the lead, and the band its block."
            + (linked ? " Colours give each variant's r² with the lead, in steps of 0.2." : ""),
        false,
        Map.of(
            "x",
            "chromosome " + lead.site().chromosome() + " (Mb)",
            "y",
            heights.name(),
            "points",
            points,
            "linked",
            linked,
            "lead",
            List.of(
                lead.site().position() / 1e6,
                (float) heights.at().applyAsDouble(loci.results().leads()[block])),
            "block",
            List.of(
                Chromosomes.position(loci.blocks().start(block)) / 1e6,
                Chromosomes.position(loci.blocks().end(block)) / 1e6)));
  }

  private static Report.Table table(LocusTable loci, int[] ranked) {
    return new Report.Table(
        ranked.length > MOST_TABULATED ? "The best " + MOST_TABULATED + " loci" : "Loci",
        List.of(
            "Lead",
            "Locus",
            "Chromosome",
            "Position",
            "Variants",
            "Lead's p-value",
            "q-value",
            "Shadowed by"),
        IntStream.of(ranked)
            .limit(MOST_TABULATED)
            .mapToObj(
                block -> {
                  Variant lead = loci.leads().get(block);
                  int stronger = loci.results().shadowedBy()[block];
                  return List.of(
                      Words.shorten(lead.id(), 60),
                      Integer.toString(block + 1),
                      Words.shorten(lead.site().chromosome(), 24),
                      Words.count(lead.site().position()),
                      Words.count(loci.blocks().variants(block)),
                      NumberText.briefProbability(lead.logP()),
                      NumberText.briefProbability(loci.results().logQ()[block]),
                      stronger < 0 ? "" : Words.shorten(loci.leads().get(stronger).id(), 60));
                })
            .toList());
  }

  /** A Manhattan plot gets the names of the best loci. Any other plot stays as it is. */
  private Report.Plot named(Report.Plot plot) {
    if (!plot.kind().equals("manhattan") || topLeads.isEmpty()) {
      return plot;
    }
    Map<String, Object> data = new TreeMap<>(plot.data());
    data.put(
        "leads",
        topLeads.stream()
            .map(
                lead ->
                    List.of(
                        lead.site().position(),
                        Plots.height(lead.logP()),
                        Words.shorten(lead.id(), 24)))
            .toList());
    return new Report.Plot(
        plot.kind(),
        plot.title(),
        plot.caption() + " The best loci are named by their leads, where there is room.",
        plot.wide(),
        data);
  }

  public String headline() {
    return Words.count(results.count())
        + (results.count() == 1 ? " locus" : " loci")
        + " among "
        + Words.count(results.leads().length, "block")
        + " of the genome, at a false discovery rate of "
        + Words.percent(results.level())
        + ".";
  }

  /** Puts the figure and the table first, and the plots after the one that leads the report. */
  public Report addTo(Report report) {
    List<Report.Plot> allPlots = new ArrayList<>(report.plots().stream().map(this::named).toList());
    allPlots.addAll(Math.min(1, allPlots.size()), plots);
    return new Report(
        report.title(),
        Stream.concat(
                Stream.of(
                    new Report.Figure(
                        results.count() == 1 ? "locus" : "loci", Words.count(results.count()))),
                report.figures().stream())
            .toList(),
        report.findings(),
        report.warnings(),
        allPlots,
        Stream.concat(
                table.rows().isEmpty() ? Stream.of() : Stream.of(table), report.tables().stream())
            .toList(),
        Stream.concat(
                report.assumptions().stream(),
                Stream.of(
                    "A locus is a block that holds an associated variant, and its lead need not be"
                        + " the cause. A block that only echoes a stronger lead nearby is"
                        + " discounted. That this leaves distinct causes was measured in"
                        + " simulations, and is not proved."))
            .toList(),
        report.facts());
  }
}
