package org.sparsift.consumer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sparsift.job.Main;

@Tag("exhaustive")
class EveryAnalysisTest {
  @Test
  void theLibraryGivesWhatTheJobsGive(@TempDir Path folder) throws Exception {
    EveryAnalysis every =
        new EveryAnalysis(
            folder,
            arguments -> {
              StringWriter err = new StringWriter();
              int status =
                  Main.run(
                      arguments.toArray(String[]::new), new PrintWriter(err), new PrintWriter(err));
              assertThat(status).as(err.toString()).isZero();
            });

    assertThat(every.compareUnder("JavaSerializer")).isEqualTo(19);
    assertThat(every.compareUnder("KryoSerializer")).isEqualTo(19);
  }
}
