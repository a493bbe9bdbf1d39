package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Plink;
import org.sparsift.testing.Prerequisites;

/** The warnings that the error rate over loci will not hold. */
@Tag("slow")
class LocusWarningsJobTest extends OnTheMice {
  @Test
  void blocksThatAreShorterThanTheLinkageAreWarnedOf() throws IOException {
    Outcome byDistance = screen(table("TG"));

    assertThat(codes(byDistance)).contains("blocks_too_short");
    assertThat(byDistance.out())
        .contains("by distance alone", "the blocks are shorter than the linkage");
    assertThat(codes(screen(table("TG"), "--ld", mice(), "--ld-block-size", "2Mb")))
        .contains("blocks_too_short");
    assertThat(codes(screen(table("TG"), "--ld-block-size", "20Mb")))
        .doesNotContain("blocks_too_short")
        .contains("linkage_needs_genotypes");
  }

  @Test
  void aPanelThatIsNotTheStudysIsRefusedOrWarnedOf() throws Exception {
    Path shifted =
        changedPanel(
            "shifted",
            cells -> {
              cells[3] = Long.toString(Long.parseLong(cells[3]) + 1234);
              return cells;
            });
    screen(table("TG"), "--ld", shifted).refused("another genome build");
    Plink.one(folder, "--chr 19 --make-bed --out last --bfile", mice());
    screen(table("TG"), "--ld", folder.resolve("last"))
        .refused("has only", "of the study's 10,074 variants");
    screen(table("TG"), "--ld", Prerequisites.data("expression/golub.tsv.gz")).refused("golub");

    // Every other variant's labels are swapped, and its calls are not.
    Random random = new Random(1);
    Path mislabelled =
        changedPanel(
            "mislabelled",
            cells ->
                random.nextBoolean()
                    ? cells
                    : new String[] {cells[0], cells[1], cells[2], cells[3], cells[5], cells[4]});
    assertThat(codes(screen(table("TG"), "--ld", mislabelled))).contains("panel_signs_differ");

    // Each variant's calls stand at the site of one far away.
    List<String> sites = Files.readAllLines(Path.of(mice() + ".bim"));
    Collections.rotate(sites, 5000);
    Iterator<String> next = sites.iterator();
    Path stranger = changedPanel("stranger", cells -> next.next().split("\\s+", -1));

    Path scores = raw("score", "TG,HDL").succeeded().folder().resolve("results.tsv");
    for (Outcome run :
        List.of(
            raw("screen", "TG", "--permutations", 20, "--ld", stranger),
            raw("bonus", "TG,HDL", "--ld", stranger),
            Outcome.ofJob(folder, "bonus", "--stats", scores, "--ld", stranger))) {
      assertThat(codes(run)).contains("panel_frequencies_differ");
    }
    assertThat(codes(Outcome.ofJob(folder, "bonus", "--stats", scores, "--ld", mice())))
        .noneMatch(code -> code.startsWith("panel_"));
  }

  /** Each variant's bytes are shuffled, which keeps its allele frequency and breaks its linkage. */
  @Test
  void aPanelWithoutTheStudysLinkageDoesNotSilenceTheWarning() throws IOException {
    Path panel = changedPanel("unlinked", cells -> cells);
    byte[] bed = Files.readAllBytes(Path.of(panel + ".bed"));
    int rowBytes = (Files.readAllLines(Path.of(panel + ".fam")).size() + 3) / 4;
    UniformRandomProvider random = RandomStreams.of(1, "panel", 0);
    for (int first = 3; first < bed.length; first += rowBytes) {
      ArraySampler.shuffle(random, bed, first, first + rowBytes - 1);
    }
    Files.write(Path.of(panel + ".bed"), bed);

    assertThat(codes(screen(table("TG"), "--ld", panel))).contains("panel_lacks_linkage");
    assertThat(codes(screen(table("TG"), "--ld", mice()))).doesNotContain("panel_lacks_linkage");
  }

  /** The mice are related, so these tables' z-scores have variances from 3 to 9. */
  @Test
  void aGivenCovarianceThatIsTooSmallIsWarnedOf() throws IOException {
    Outcome run =
        Outcome.ofJob(
            folder,
            "bonus",
            "--stats",
            fourTables(),
            "--ld",
            mice(),
            "--null-covariance",
            "identity");

    assertThat(codes(run)).contains("null_covariance_doubtful");
    assertThat(run.out()).contains("That rate may be far off");
  }
}
