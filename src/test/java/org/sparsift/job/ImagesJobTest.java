package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sparsift.testing.Browser;
import org.sparsift.testing.Line;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Prerequisites;

/** Subjects' images through the jobs. Nibabel writes the made-up ones, and reads the maps. */
class ImagesJobTest {
  @TempDir static Path folder;

  /**
   * Twelve subjects, of whom the odd ones have a raised cube. One voxel is empty in one subject.
   */
  @BeforeAll
  static void writeImages() throws Exception {
    python(
        """
        import os
        data = np.random.default_rng(1).normal(size=(20, 18, 9, 12)).astype('f4')
        data[4:8, 4:8, 3:6, 1::2] += 5
        data[0, 0, 0, 3] = 0
        affine = np.diag([-2., 2, 3, 1])
        save = lambda values, name, at=affine: nib.save(nib.Nifti1Image(values, at), name)
        save(data, 'all.nii.gz')
        os.makedirs('study/scans')
        for i in range(12):
            save(data[..., i], f'study/scans/{i}.nii')
        save(data[:19, :, :, 0], 'study/scans/cropped.nii')
        save(data[..., 0], 'study/scans/shifted.nii', np.diag([2., 2, 3, 1]))
        mask = np.zeros(data.shape[:3], 'u1')
        mask[:10] = 1
        save(mask, 'mask.nii')
        def table(name, column, cells, order=range(12)):
            rows = [f's{i}\\t{"ab"[i % 2]}\\t{"xyz"[i % 3]}\\t{cells(i)}\\n' for i in order]
            open(name, 'w').write(f'sample\\tgroup\\tsite\\t{column}\\n' + ''.join(rows))
        table('reversed.tsv', 'volume', lambda i: i + 1, range(11, -1, -1))
        table('rows.tsv', 'age', lambda i: i * i)
        table('short.tsv', 'age', lambda i: i, range(11))
        table('from0.tsv', 'volume', lambda i: i)
        table('twice.tsv', 'volume', lambda i: max(1, i))
        table('study/files.tsv', 'file', lambda i: f'scans/{i}.nii')
        for odd in 'cropped', 'shifted', 'absent':
            table(f'study/{odd}.tsv', 'file', lambda i: f'scans/{odd if i == 5 else i}.nii')
        """);
  }

  private static String python(String script) throws Exception {
    return Prerequisites.python(folder, "nibabel", "import nibabel as nib, numpy as np\n" + script);
  }

  /** A word with a full stop before a letter is a file in the test's folder. */
  private static Outcome run(String command) {
    return Outcome.ofJob(
        folder,
        List.of(command.split(" ")).stream()
            .map(word -> word.matches(".*\\.[a-z].*") ? folder.resolve(word).toString() : word)
            .toList());
  }

  private static Outcome wager(Object... more) {
    return Outcome.ofJob(
        folder,
        "screen",
        "--features",
        Prerequisites.data("fmri/wager.nii.gz"),
        "--one-sample",
        more);
  }

  private static List<Line> clusters(Outcome run) throws IOException {
    return Line.parse(Files.readString(run.succeeded().folder().resolve("clusters.tsv")));
  }

  /** From nilearn 0.10.4's permuted_ols, and the discoveries from SciPy. */
  @Test
  void extentsAndMassesAreNilearns() throws Exception {
    Outcome run = wager("--clusters", "mass");
    List<Line> top = clusters(run).subList(0, 3);

    assertThat(run.methods()).contains("their mass, formed at p &lt; 0.001, with 6 neighbours");
    assertThat(run.figure("tested")).isEqualTo(75_919);
    assertThat(run.figure("discoveries")).isEqualTo(1870);
    assertThat(top.get(0).number("peak_t")).isCloseTo(7.254732, within(1e-5));
    assertThat(top).extracting(line -> line.text("extent")).containsExactly("994", "355", "61");
    assertThat(top.stream().mapToDouble(line -> line.number("mass")).toArray())
        .containsExactly(new double[] {939.772, 263.958, 27.984}, within(1e-3));
    // The definition, applied to the stored envelope and the first cluster's rows.
    double[] logs =
        run.results().stream()
            .filter(line -> line.text("cluster").equals("1"))
            .mapToDouble(line -> Math.log(line.number("p_value")))
            .toArray();
    JsonNode envelope = run.summary().required("envelope");
    long bound = 0;
    for (int at = 0; at < envelope.required("limits").size(); at++) {
      double threshold = envelope.required("log_p_thresholds").get(at).asDouble();
      long count = DoubleStream.of(logs).filter(log -> log <= threshold).count();
      bound = Math.max(bound, count - envelope.required("limits").get(at).asLong());
    }
    assertThat(top.get(0).number("true_at_least")).isPositive().isEqualTo(bound);
    assertThat(Browser.drawnPlots(Browser.open(run)))
        .startsWith("slices", "slices")
        .contains("samples");
  }

  /** Nilearn's sum over 100 steps gives 2,044.5, and NumPy's exact integral this. */
  @Test
  void theTopTfceIsTheExactIntegral() throws IOException {
    assertThat(clusters(wager("--clusters", "tfce", "--permutations", 99)).get(0).number("tfce"))
        .isCloseTo(2042.91, within(0.01));
  }

  @Test
  void volumesFilesAndRowOrderGiveOneResult() throws IOException {
    String options = " --trait group --clusters tfce";
    Outcome inRowOrder = run("screen --features all.nii.gz --samples rows.tsv" + options);

    assertThat(run("screen --features all.nii.gz --samples reversed.tsv" + options).resultText())
        .isEqualTo(
            run("screen --images file --samples study/files.tsv --partitions 3" + options)
                .resultText())
        .isEqualTo(inRowOrder.resultText());
    assertThat(ExperimentJobTest.codes(inRowOrder)).contains("images_in_row_order");
    assertThat(inRowOrder.figure("tested")).isEqualTo(20 * 18 * 9 - 1);
  }

  @Test
  void theCubeIsFoundAndTheMapsLieOnTheInputsGrid() throws Exception {
    Outcome run =
        run(
            "screen --features all.nii.gz --samples reversed.tsv --trait group --mask mask.nii"
                + " --clusters extent");
    Line cube = clusters(run).get(0);

    assertThat(cube.number("volume_mm3")).isEqualTo(12 * cube.number("extent"));
    // Six against six can be told apart in 462 ways, and only the true one shows the cube.
    assertThat(cube.number("fwer_p_value")).isCloseTo(1 / 462.0, within(1e-9));
    assertThat(run.result(cube.text("peak_id")).text("cluster")).isEqualTo("1");
    assertThat(
            python(
                "out = '"
                    + run.folder()
                    + "/'\n"
                    + """
                    source = nib.load('all.nii.gz')
                    a, b = source.get_fdata()[..., ::2], source.get_fdata()[..., 1::2]
                    t = (b.mean(3) - a.mean(3)) / np.sqrt((a.var(3, ddof=1) + b.var(3, ddof=1)) / 6)
                    t[10:] = t[0, 0, 0] = 0
                    found, labels = nib.load(out + 't.nii.gz'), nib.load(out + 'clusters.nii.gz')
                    print(np.allclose(found.get_fdata(), t, atol=1e-5), found.shape,
                          np.array_equal(found.affine, source.affine), found.header.get_intent()[:2],
                          (labels.get_fdata() == 1).sum())
                    """))
        .isEqualTo("True (20, 18, 9) True ('t test', (10.0,)) " + cube.text("extent"));
  }

  @Test
  void clustersLeaveTheVoxelsOwnResultsAsTheyWere() throws IOException {
    String command =
        "screen --features all.nii.gz --samples rows.tsv --trait site --covariates age";
    List<Line> plain = run(command).results();
    List<Line> clustered = run(command + " --clusters mass --connectivity 26").results();

    for (String column : List.of("f", "fwer_p_value", "tier")) {
      assertThat(clustered.stream().map(line -> line.text(column)).toList())
          .isEqualTo(plain.stream().map(line -> line.text(column)).toList());
    }
  }

  @Test
  void aSubjectWhoIsLeftOutNeedsNoImageAndFiveAreTooFewForClusters() throws IOException {
    Files.writeString(folder.resolve("five.txt"), "s0\ns1\ns2\ns3\ns4\n");
    Outcome run =
        run(
            "screen --images file --samples study/absent.tsv --one-sample --keep five.txt"
                + " --clusters mass");

    assertThat(run.figure("null_draws")).isEqualTo(16);
    assertThat(run.out()).contains("can reach 0.05").doesNotContain("0 clusters");
  }

  @Test
  void scoreWritesAVolumeForEachTrait() throws Exception {
    Outcome run =
        run("score --features all.nii.gz --samples rows.tsv --trait group,age").succeeded();

    assertThat(python("print(nib.load('" + run.folder() + "/beta.nii.gz').shape)"))
        .isEqualTo("(20, 18, 9, 2)");
    assertThat(run.result("19_17_8").number("x_mm")).isEqualTo(-38);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --images file --samples study/cropped.tsv                | it has 19 x 18 x 9 voxels
          --images file --samples study/shifted.tsv                | another affine
          --images file --samples study/absent.tsv                 | there is no file
          --features all.nii.gz --samples short.tsv                | Add a column named 'volume'
          --features all.nii.gz --samples from0.tsv                | numbered from 1 to 12
          --features all.nii.gz --samples twice.tsv                | Give each sample its own
          --features mask.nii --samples rows.tsv                   | only one volume
          --features study/scans/*.nii --samples rows.tsv          | --images instead
          --features all.nii.gz --samples rows.tsv --cluster-p 0.01 | no effect without --clusters
          --features all.nii.gz --samples rows.tsv --clusters mass --connectivity 8 | 6, 18 or 26
          """)
  void imagesThatCannotBeTestedAreRefusedWithTheRemedy(String options, String remedy)
      throws IOException {
    run("screen --trait group " + options).refused(remedy);
  }
}
