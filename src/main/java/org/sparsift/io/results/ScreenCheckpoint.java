package org.sparsift.io.results;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.sparsift.io.Location;

/**
 * Where a screen saves its work until its output is in place. Each definition of a screen has a
 * folder of its own, so runs with different options never mix, and starting again deletes nothing.
 */
public final class ScreenCheckpoint {
  private static final System.Logger LOG = System.getLogger(ScreenCheckpoint.class.getName());
  private static final String MANIFEST = "screen.json";
  private static final String PREFIX = "screen-";
  private static final int FORMAT_VERSION = 1;

  private final Location folder;
  private final Map<String, String> definition;
  private List<String> earlierFiles = List.of();

  /**
   * Touches no file.
   *
   * @param definition everything that the saved work depends on, by a name that a user knows
   */
  public ScreenCheckpoint(Location out, Map<String, String> definition) throws IOException {
    this.definition = definition;
    folder =
        OutputFolder.checkpointOf(out)
            .child(
                PREFIX
                    + UUID.nameUUIDFromBytes(
                        definition.toString().getBytes(StandardCharsets.UTF_8)));
  }

  /**
   * Has an output delete the checkpoints of all screens for it, once it is in place. A folder that
   * cannot be listed is left, since that is no reason to lose a finished result.
   */
  public static void supersede(Location out, OutputFolder output) {
    try {
      Location home = OutputFolder.checkpointOf(out);
      List<Location> screens = screensIn(home);
      if (!screens.isEmpty()) {
        (screens.size() == home.list().size() ? List.of(home) : screens).forEach(output::supersede);
      }
    } catch (IOException | RuntimeException e) {
      LOG.log(System.Logger.Level.WARNING, "Could not look for checkpoints of " + out + ": " + e);
    }
  }

  /** Whether an output's checkpoint folder holds the work of an interrupted screen. */
  public static boolean isIn(Location home) throws IOException {
    return !screensIn(home).isEmpty();
  }

  /**
   * Takes up what earlier runs of this screen saved, if there were any.
   *
   * @throws org.sparsift.InputException if only other screens were saved
   */
  public void resume() throws IOException {
    if (folder.isDirectory()) {
      earlierFiles = folder.list().stream().filter(SavedWork::isWhole).toList();
    }
    if (!earlierFiles.isEmpty()) {
      return;
    }
    Location home = folder.parent().orElseThrow();
    List<Location> manifests = new ArrayList<>();
    for (Location screen : screensIn(home)) {
      List<String> files = screen.list();
      // A run that was refused may have made its folder, but has saved nothing.
      if (files.contains(MANIFEST) && files.stream().anyMatch(SavedWork::isWhole)) {
        manifests.add(screen.child(MANIFEST));
      }
    }
    Optional<Location> latest =
        manifests.stream()
            .max(Comparator.comparing(file -> file.status().orElseThrow().getModificationTime()));
    if (latest.isPresent()) {
      throw home.fault(
          "the interrupted screen cannot be resumed, because "
              + firstDifference(latest.get())
              + ". Undo that, or leave out --resume to start again.");
    }
  }

  /** Makes the folder if need be, and opens it for values of one kind. */
  public <V extends Serializable> SavedWork<V> open(String kind, Class<V> type) throws IOException {
    Location manifest = folder.child(MANIFEST);
    if (manifest.status().isEmpty()) {
      folder.createFolder();
      try (OutputStream out = manifest.create()) {
        out.write(
            new ObjectMapper()
                .writerWithDefaultPrettyPrinter()
                .writeValueAsBytes(
                    Map.of("format_version", FORMAT_VERSION, "definition", definition)));
      }
    }
    return new SavedWork<>(
        folder,
        kind,
        type,
        earlierFiles.stream().filter(name -> name.startsWith(kind + ".")).toList());
  }

  private static List<Location> screensIn(Location home) throws IOException {
    return OutputFolder.isVisible(home) && home.isDirectory()
        ? home.list().stream()
            .filter(name -> name.matches(PREFIX + "[0-9a-f-]{36}"))
            .map(home::child)
            .toList()
        : List.of();
  }

  private String firstDifference(Location manifest) throws IOException {
    JsonNode saved;
    try (InputStream in = manifest.open(0)) {
      saved = new ObjectMapper().readTree(in).path("definition");
    } catch (JacksonException | CharConversionException e) {
      saved = new ObjectMapper().missingNode();
    }
    if (saved.isEmpty()) {
      return "an option or an input has changed";
    }
    JsonNode was = saved;
    Stream.Builder<String> names = Stream.builder();
    definition.keySet().forEach(names);
    was.fieldNames().forEachRemaining(names);
    return names
        .build()
        .filter(name -> !Objects.equals(was.path(name).textValue(), definition.get(name)))
        .findFirst()
        .map(
            name ->
                name
                    + " was "
                    + was.path(name).asText("not given")
                    + " and is now "
                    + definition.getOrDefault(name, "not given"))
        .orElse("its folder was renamed");
  }
}
