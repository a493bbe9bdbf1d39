package org.sparsift.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparsift.InputException;
import org.sparsift.testing.MockStore;
import org.sparsift.testing.Prerequisites;
import org.sparsift.testing.WithSpark;

/** A DataFrame of samples has no size or date, so a resumed screen goes by what it holds. */
class ResumeAnalysisTest extends WithSpark {
  @TempDir Path folder;

  @BeforeEach
  @AfterEach
  void empty() {
    MockStore.reset();
  }

  @Test
  void imagesThatWereGivenToOtherSubjectsAreRefused() throws Exception {
    Prerequisites.python(
        folder,
        "nibabel",
        """
        import nibabel as nib, numpy as np
        for i in range(10):
            values = np.random.default_rng(i).normal(size=(6, 6, 6)).astype('f4')
            nib.save(nib.Nifti1Image(values, np.eye(4)), f'{i}.nii')
        """);
    spark.hadoopConfiguration().set("fs.mock.impl", MockStore.class.getName());
    MockStore.inject(
        request -> {
          if (request.matches("put .*report.html")) {
            throw new IOException("The store is away.");
          }
        });
    assertThatThrownBy(() -> screen(subject -> subject).run(session)).hasMessageContaining("away");
    MockStore.inject(request -> {});

    assertThatThrownBy(() -> screen(subject -> (subject + 1) % 10).run(session))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the checksum of the samples' values");
    screen(subject -> subject).run(session).close();
    assertThat(MockStore.files().get("/out/summary.json")).contains("\"draws_resumed\" : 1.0");
  }

  private ScreenAnalysis screen(IntUnaryOperator imageOf) {
    Samples samples =
        Samples.of(
            session.createDataFrame(
                IntStream.range(0, 10)
                    .mapToObj(
                        i ->
                            RowFactory.create(
                                "s" + i, i * i, folder + "/" + imageOf.applyAsInt(i) + ".nii"))
                    .toList(),
                new StructType().add("sample", "string").add("age", "int").add("file", "string")));
    return ScreenAnalysis.of(Features.ofImages("file"), samples, "age")
        .withPermutations(50)
        .withOutput(Output.at(MockStore.ROOT + "/out"))
        .withResume();
  }
}
