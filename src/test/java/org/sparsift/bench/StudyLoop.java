package org.sparsift.bench;

import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.sparsift.io.Storage;
import org.sparsift.io.studies.StudyFile;
import org.sparsift.study.Simulator;
import org.sparsift.study.Study;

/** A study's replicates in one thread, with no Spark and nothing saved. Run it with bench/run. */
public final class StudyLoop {
  private StudyLoop() {}

  public static void main(String[] args) {
    Study study =
        new Study(
            StudyFile.read(new Storage(new Configuration()).locate(args[0])),
            StudyFile.settings(List.of()));
    Simulator simulator = new Simulator(study);
    double sum = 0;
    for (int scenario = 1; scenario <= study.layout().scenarios().size(); scenario++) {
      for (int replicate = 1; replicate <= study.replicates(); replicate++) {
        sum += simulator.run(scenario, replicate).values()[0];
      }
    }
    System.out.println(sum);
  }
}
