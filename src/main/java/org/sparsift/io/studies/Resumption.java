package org.sparsift.io.studies;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sparsift.Diagnostic;
import org.sparsift.DiagnosticCode;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.io.Location;
import org.sparsift.io.results.OutputFolder;
import org.sparsift.io.results.ScreenCheckpoint;

/**
 * A checkpoint that is ready for a study, with whatever earlier runs left for it.
 *
 * @param manifest this run's, with the number of replicates that it is to reach
 */
public record Resumption(Checkpoint checkpoint, StudyManifest manifest, List<Diagnostic> warnings) {
  /** The most replicates that one file of a checkpoint holds. */
  public static final int MOST_REPLICATES_PER_FILE = 10_000;

  /**
   * What the user asked for.
   *
   * @param exactReplicates whether to use the manifest's number of replicates even if an earlier
   *     run asked for more
   */
  public record Request(
      StudyManifest manifest,
      int cells,
      boolean exactReplicates,
      boolean resume,
      boolean overwrite) {}

  /** Whether a folder holds a finished study's replicates. */
  public static boolean holdsStudy(Location out) throws IOException {
    return StudyManifest.in(out).isPresent();
  }

  /** Prepares the study's checkpoint. Nothing on disk is changed unless the request can be met. */
  public static Resumption open(Location out, Request request) throws IOException {
    Checkpoint checkpoint =
        new Checkpoint(
            OutputFolder.checkpointOf(out), request.manifest().digest(), request.cells());
    Location folder = checkpoint.folder();
    boolean present = folder.status().isPresent();
    if (ScreenCheckpoint.isIn(folder)) {
      throw folder.fault(
          "it holds an interrupted screen. Finish that with --resume, delete this folder, or choose"
              + " another --out.");
    }
    if (present && (!folder.isDirectory() || !checkpoint.foreignFiles().isEmpty())) {
      throw folder.fault(
          "the study's checkpoint belongs here, but Sparsift did not write this. Move it, or choose"
              + " another --out.");
    }
    Optional<StudyManifest> interrupted = StudyManifest.in(folder);
    Optional<StudyManifest> finished = StudyManifest.in(out);
    Optional<StudyManifest> earlier =
        request.resume() ? interrupted.or(() -> finished) : Optional.empty();
    if (present && checkpoint.hasParts() && !request.resume() && !request.overwrite()) {
      throw folder.fault(
          "it holds an interrupted study. Add --resume to continue it, or --overwrite to start"
              + " again.");
    }
    requireSame(out, interrupted.isPresent() ? folder : out, request, earlier);
    if (present && !request.resume()) {
      folder.delete();
    }
    StudyManifest wanted = request.manifest();
    StudyManifest manifest =
        new StudyManifest(
            earlier.orElse(wanted).version(),
            request.exactReplicates()
                ? wanted.replicates()
                : Math.max(wanted.replicates(), earlier.orElse(wanted).replicates()),
            wanted.definition());
    create(folder);
    if (!request.resume() && finished.isPresent()) {
      folder.child(Checkpoint.RESTART_MARKER).create().close();
    }
    replaceManifest(checkpoint, manifest);

    int damaged = checkpoint.dropDamaged();
    if (folder.child(Checkpoint.RESTART_MARKER).status().isEmpty()
        && finished
            .filter(found -> found.firstDifference(wanted.definition()).isEmpty())
            .isPresent()) {
      damaged += restore(out.child(Checkpoint.REPLICATES_FILE), checkpoint) ? 0 : 1;
    }
    return new Resumption(checkpoint, manifest, warnings(damaged, manifest, wanted));
  }

  private static void create(Location folder) {
    try {
      folder.createFolder();
    } catch (IOException e) {
      throw new InputException(
          folder
              + ": the study's checkpoint cannot be made ("
              + e.getMessage()
              + "). Choose another --out.",
          e);
    }
  }

  private static List<Diagnostic> warnings(
      int damaged, StudyManifest manifest, StudyManifest wanted) {
    List<Diagnostic> warnings = new ArrayList<>();
    if (damaged > 0) {
      warnings.add(
          DiagnosticCode.CHECKPOINT_DAMAGED
              .of(
                  "Found "
                      + Words.count(damaged, "damaged file")
                      + " of saved replicates. Those replicates were run again.")
              .withFigure("files", damaged));
    }
    if (!manifest.version().equals(wanted.version())) {
      warnings.add(
          DiagnosticCode.MIXED_VERSIONS.of(
              "Sparsift "
                  + manifest.version()
                  + " began this study, so its replicates come from two versions."));
    }
    return warnings;
  }

  private static void requireSame(
      Location out, Location saved, Request request, Optional<StudyManifest> earlier)
      throws IOException {
    Optional<String> firstDifference =
        earlier.flatMap(found -> found.firstDifference(request.manifest().definition()));
    if (firstDifference.isPresent()) {
      throw saved.fault(
          "the study has changed, so it cannot be resumed: "
              + firstDifference.get()
              + ". Undo that, or discard what is saved there by deleting that folder.");
    }
    if (earlier.isEmpty()
        && !request.overwrite()
        && out.isDirectory()
        && !out.list().stream().allMatch(OutputFolder::isIgnorable)) {
      throw out.fault(
          (StudyManifest.in(out).isPresent()
                  ? "it holds a finished study. Add --resume to extend it, --overwrite"
                  : "it holds a result that cannot be resumed. Add --overwrite")
              + " to replace it, or choose another --out.");
    }
  }

  private static void replaceManifest(Checkpoint checkpoint, StudyManifest manifest)
      throws IOException {
    Location draft = checkpoint.draft();
    manifest.write(draft);
    draft.replace(checkpoint.folder().child(StudyManifest.NAME));
  }

  /** Unpacks a finished study's replicates, unless they are damaged. */
  private static boolean restore(Location kept, Checkpoint checkpoint) throws IOException {
    if (!ReplicateFile.isWhole(kept, checkpoint.cells())) {
      return false;
    }
    List<ReplicateResult> consecutive = new ArrayList<>();
    ReplicateFile.read(
        kept,
        checkpoint.cells(),
        result -> {
          if (!consecutive.isEmpty()
              && (consecutive.size() == MOST_REPLICATES_PER_FILE
                  || result.scenario() != consecutive.get(0).scenario()
                  || result.replicate() != consecutive.get(0).replicate() + consecutive.size())) {
            checkpoint.save(consecutive);
            consecutive.clear();
          }
          consecutive.add(result);
        });
    checkpoint.save(consecutive);
    return true;
  }
}
