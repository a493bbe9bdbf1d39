package org.sparsift.analysis;

import java.util.stream.Stream;
import org.sparsift.analysis.run.Run;
import org.sparsift.analysis.run.Settings;
import org.sparsift.analysis.simulation.SimulateWork;

/**
 * Runs a simulation study, with its Monte Carlo errors, as the {@code simulate} job does. Given
 * {@link #withOutput}, it saves replicates as they finish and can be resumed. Without, the driver
 * holds them all.
 */
public final class SimulateAnalysis extends Analysis<SimulateAnalysis, SimulateOutcome> {
  private SimulateAnalysis(Settings settings) {
    super(settings);
  }

  /** Takes the path of a study in HOCON. Its own seed applies, unless {@link #withSeed} is used. */
  public static SimulateAnalysis of(String studyPath) {
    return new SimulateAnalysis(Settings.NONE.with(SimulateWork.STUDY, studyPath));
  }

  /** How many replicates each scenario gets. By default the study says. */
  public SimulateAnalysis withReplicates(int replicates) {
    return with(SimulateWork.REPLICATES, replicates);
  }

  /** Overrides a key of the study by a line of HOCON, such as {@code model.tests=5000}. */
  public SimulateAnalysis withSetting(String line) {
    return with(
        SimulateWork.OVERRIDES,
        Stream.concat(settings.get(SimulateWork.OVERRIDES).stream(), Stream.of(line)).toList());
  }

  /** Continues the output's interrupted study, or extends its finished one. */
  public SimulateAnalysis withResume() {
    return with(Run.RESUME, true);
  }

  /** Runs just one replicate of one scenario, on the driver. Both count from 1. */
  public SimulateAnalysis withOnly(int scenario, int replicate) {
    return with(SimulateWork.ONLY, new SimulateWork.Only(scenario, replicate));
  }

  @Override
  SimulateAnalysis copy(Settings changed) {
    return new SimulateAnalysis(changed);
  }

  @Override
  Prepared<?, SimulateOutcome> prepare() {
    return new Prepared<>(new SimulateWork(settings), SimulateOutcome::new);
  }
}
