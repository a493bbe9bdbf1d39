package org.sparsift.io.results;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.sparsift.io.Location;

/** summary.json: a run's settings and headline figures, and the mark of a folder as Sparsift's. */
final class SummaryFile {
  static final String NAME = "summary.json";

  /** Covers the whole output folder. Raise it when an older reader would misread one. */
  private static final int FORMAT_VERSION = 1;

  private static final String PRODUCER = "sparsift";
  private static final int MOST_BYTES = 16 << 20;

  private SummaryFile() {}

  static void write(Location file, Map<String, Object> entries, List<String> files)
      throws IOException {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("format_version", FORMAT_VERSION);
    summary.put("producer", PRODUCER);
    summary.putAll(entries);
    summary.put("files", Stream.concat(files.stream(), Stream.of(NAME)).toList());
    try (OutputStream out = file.create()) {
      out.write(new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsBytes(summary));
      out.write('\n');
    }
  }

  /** The files that Sparsift wrote in a folder; none if it has no summary of ours. */
  static Set<String> ownFiles(Location folder) throws IOException {
    Set<String> names = new HashSet<>();
    find(folder).path("files").forEach(name -> names.add(name.asText()));
    return names;
  }

  /** The summary of a folder, which must hold a finished result of this job. */
  static JsonNode read(Location folder, String job) {
    JsonNode summary;
    try {
      summary = folder.isDirectory() ? find(folder) : MissingNode.getInstance();
    } catch (IOException e) {
      throw folder.failure(e);
    }
    if (!summary.path("job").asText().equals(job)) {
      throw folder.fault(
          "it is not the folder of a finished "
              + job
              + ". Name the one that holds its "
              + NAME
              + ".");
    }
    if (summary.path("format_version").asInt() > FORMAT_VERSION) {
      throw folder.fault("it is from a later release of Sparsift. Use that release.");
    }
    return summary;
  }

  /** A missing node, unless the folder has a summary of ours. */
  private static JsonNode find(Location folder) throws IOException {
    Location file = folder.child(NAME);
    if (file.status().filter(FileStatus::isFile).isEmpty()) {
      return MissingNode.getInstance();
    }
    try (InputStream in = file.open(0)) {
      JsonNode summary = new ObjectMapper().readTree(in.readNBytes(MOST_BYTES));
      return summary.path("producer").asText().equals(PRODUCER)
          ? summary
          : MissingNode.getInstance();
    } catch (JacksonException | CharConversionException e) {
      return MissingNode.getInstance();
    }
  }
}
