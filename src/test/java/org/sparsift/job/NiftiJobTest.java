package org.sparsift.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sparsift.io.nifti.StatisticalMap;
import org.sparsift.report.BrainSlices;
import org.sparsift.stats.testing.Decisions;
import org.sparsift.stats.testing.NullDraws;
import org.sparsift.stats.testing.PValues;
import org.sparsift.stats.testing.Sidedness;
import org.sparsift.stats.testing.Tiering;
import org.sparsift.testing.Line;
import org.sparsift.testing.Mutations;
import org.sparsift.testing.Outcome;
import org.sparsift.testing.Packing;
import org.sparsift.testing.Prerequisites;

/** nibabel 5.0 writes every image here, and reads the output. */
class NiftiJobTest {
  private static final String IMAGES =
      """
      import nibabel as nib, numpy as np
      affine = np.array([[0, -2, 0, 9], [2, 0, 0, -7], [0, 0, -3, 4], [0, 0, 0, 1.]])
      z = np.zeros((4, 5, 6)); z[1:, :, :3] = 1; z[1, 2, 1] = 9; z[3, 4, 2] = 2
      def save(name, data=z, kind=nib.Nifti1Image, dtype='f4', order='<', affine=affine, intent=None, **fields):
          header = kind.header_class(endianness=order)
          header.set_data_dtype(dtype)
          image = kind(data, affine, header)
          if intent: image.header.set_intent(*intent)
          for key, value in fields.items(): image.header[key] = value
          image.to_filename(name)
      save('plain.nii')
      for dtype in 'u1 i1 u2 i2 u4 i4 u8 i8 f8'.split(): save(dtype + '.nii.gz', z.astype(dtype), dtype=dtype)
      save('big.nii', order='>'); save('two.nii.gz', kind=nib.Nifti2Image); save('twobig.nii', kind=nib.Nifti2Image, order='>')
      save('fourd.nii', z[..., None]); save('nan.nii', np.where(z == 0, np.nan, z))
      image = nib.Nifti1Image(z.astype('f4'), None); image.set_qform(affine, 1); image.to_filename('qform.nii')
      for name, slope, intercept in ('slope0', 0, 5), ('slopenan', np.nan, np.nan), ('scaled', 0.5, -1):
          save(name + '.nii', ((z - intercept) / slope if name == 'scaled' else z).astype('i2'), dtype='i2')
          with open(name + '.nii', 'r+b') as f: f.seek(112); f.write(np.array([slope, intercept], '<f4').tobytes())
      save('packed.nii', np.where(z == 2, -2.3, z), dtype='i2')
      save('t.nii', intent=('t test', (1,))); save('spm.nii', descrip='SPM{T_[1.0]} - contrast 1'); save('nodf.nii', intent=('t test', (0,)))
      save('f.nii', intent=('f test', (2, 9))); save('p.nii', z / 10, intent=('p value',)); save('unit.nii', z / 10)
      mask = np.zeros(z.shape); mask[:2, 2, 1] = 1
      save('mask.nii.gz', mask, dtype='u1'); save('moved.nii', mask, affine=affine + np.eye(4, k=3)); save('small.nii', mask[:3])
      save('draws.nii.gz', np.random.default_rng(1).normal(size=z.shape + (50,))); save('complex.nii', z.astype('c8'), dtype='c8')
      nib.Nifti1Pair(z, affine).to_filename('pair.hdr')
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void writeImages() throws Exception {
    Prerequisites.python(folder, "nibabel", IMAGES);
  }

  @Test
  void theTestsAreTheNonZeroVoxels() throws IOException {
    Outcome run = screen("plain.nii");
    Line peak = run.result("1_2_1");
    assertThat(run.figure("tested")).isEqualTo(45);
    assertThat(Stream.of("voxel_j", "x_mm", "y_mm", "z_mm", "z", "tier").map(peak::text))
        .containsExactly("2", "5", "-5", "1", "9", "discovery");
    assertThat(screen("packed.nii").figure("tested")).as("zeros that scaling moved").isEqualTo(45);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u1.nii.gz",
        "i1.nii.gz",
        "u2.nii.gz",
        "i2.nii.gz",
        "u4.nii.gz",
        "i4.nii.gz",
        "u8.nii.gz",
        "i8.nii.gz",
        "f8.nii.gz",
        "big.nii",
        "two.nii.gz",
        "twobig.nii",
        "fourd.nii",
        "nan.nii",
        "slope0.nii",
        "slopenan.nii",
        "scaled.nii"
      })
  void everyEncodingGivesTheSameResults(String name) throws IOException {
    assertThat(screen(name).resultText()).isEqualTo(screen("plain.nii").resultText());
  }

  @ParameterizedTest
  @ValueSource(strings = {"twobig.nii", "scaled.nii", "qform.nii", "t.nii"})
  void theTierMapHasTheInputsGrid(String name) throws Exception {
    Outcome run = screen(name, "--statistic", "z");
    String script =
        "import nibabel as n, numpy; a, b = n.load('../%s'), n.load('tier.nii.gz'); t ="
            + " b.get_fdata(); print(a.shape == b.shape, numpy.array_equal(a.affine, b.affine),"
            + " t[1, 2, 1], (t == 2).sum())";
    assertThat(Prerequisites.python(run.succeeded().folder(), "nibabel", script.formatted(name)))
        .isEqualTo("True True 2.0 1");
    assertThat(Stream.of("x_mm", "y_mm", "z_mm").mapToDouble(run.result("3_4_2")::number).toArray())
        .containsExactly(new double[] {1, -1, -2}, within(1e-5));
  }

  /** On one degree of freedom t is Cauchy, so t = 1 has p = 1/2. */
  @Test
  void theHeaderOrAnOptionSaysWhatTheValuesAre() throws IOException {
    for (Outcome run :
        List.of(
            screen("t.nii"),
            screen("spm.nii"),
            screen("plain.nii", "--df", 1),
            screen("nodf.nii", "--statistic", "t", "--df", 1))) {
      assertThat(run.result("1_0_0").number("p_value")).isEqualTo(0.5);
    }
    assertThat(screen("p.nii").result("1_2_1").number("p_value")).isCloseTo(0.9, within(1e-7));
    assertThat(screen("unit.nii", "--statistic", "p").resultText())
        .isEqualTo(screen("p.nii").resultText());
  }

  @Test
  void aMaskChoosesTheVoxels() throws IOException {
    assertThat(screen("plain.nii", "--mask", folder.resolve("mask.nii.gz")).results())
        .extracting(row -> row.text("id") + " " + row.text("status"))
        .containsExactly("0_2_1 ok", "1_2_1 ok");
    assertThat(
            screen("nan.nii", "--mask", folder.resolve("mask.nii.gz"))
                .result("0_2_1")
                .text("status"))
        .isEqualTo("missing");
    screen("plain.nii", "--mask", folder.resolve("moved.nii")).refused("another affine");
    screen("plain.nii", "--mask", folder.resolve("small.nii")).refused("3 x 5 x 6", "4 x 5 x 6");
  }

  @Test
  void nullDrawsMayBeTheVolumesOfAnImage() throws IOException {
    Outcome run = screen("plain.nii", "--null-draws", folder.resolve("draws.nii.gz"));
    assertThat(run.figure("null_draws")).isEqualTo(50);
    assertThat(run.result("1_2_1").number("fwer_p_value")).isCloseTo(1.0 / 51, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "nodf.nii, --df",
    "f.nii, intent code 4",
    "unit.nii, --statistic p",
    "draws.nii.gz, 50 volumes",
    "complex.nii, not a real number",
    "pair.hdr, single .nii"
  })
  void whatCannotBeReadIsRefused(String name, String message) throws IOException {
    screen(name).refused(name, message);
  }

  @Test
  void aHeaderThatClaimsTooMuchIsRefusedAtOnce() throws IOException {
    ByteBuffer image =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("plain.nii")))
            .order(ByteOrder.LITTLE_ENDIAN);
    Files.write(
        folder.resolve("claim.nii"),
        image
            .putShort(42, (short) 500)
            .putShort(44, (short) 500)
            .putShort(46, (short) 500)
            .array());
    screen("claim.nii").refused("truncated");
    Files.write(folder.resolve("claim.nii"), image.putShort(42, (short) 30_000).array());
    screen("claim.nii").refused("limit of 134,217,728 voxels");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain.nii", "twobig.nii", "qform.nii", "two.nii.gz"})
  void mutatedImagesGiveAResultOrARefusal(String name) throws IOException {
    Random random = new Random(1);
    byte[] original = Files.readAllBytes(folder.resolve(name));
    Decisions decisions =
        Tiering.withDefaults()
            .apply(PValues.of(0.01, 0.5), NullDraws.independent(2, 10, 1))
            .decisions();
    for (int trial = 0; trial < 1500; trial++) {
      Path file = Files.write(folder.resolve("mutant"), Mutations.of(original, random));
      Mutations.assertResultOrRefusal(
          () -> {
            StatisticalMap map =
                new StatisticalMap(Packing.locate(file), null, null, Double.NaN, Sidedness.TWO);
            BrainSlices.of(map.voxels(), map.logPValues(), decisions);
          });
    }
  }

  private static Outcome screen(String name, Object... options) {
    return Outcome.ofJob(folder, "screen", "--stats", folder.resolve(name), options);
  }
}
