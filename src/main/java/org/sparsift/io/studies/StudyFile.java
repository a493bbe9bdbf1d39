package org.sparsift.io.studies;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.File;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;
import org.sparsift.io.Location;
import org.sparsift.io.text.LineReader;
import org.sparsift.io.text.TextFile;

/** Reads a study's HOCON. It may include files that lie beside it, on whatever file system. */
public final class StudyFile {
  private static final int MOST_CHARACTERS = 4 << 20;
  private static final int MOST_INCLUDE_DEPTH = 10;

  private StudyFile() {}

  public static Config read(Location file) {
    return resolved(() -> parse(file, 0));
  }

  /** Settings from the command line, each a line of HOCON. */
  public static Config settings(List<String> lines) {
    return resolved(
        () -> ConfigFactory.parseString(String.join("\n", lines), options("--set", null, 0)));
  }

  private static Config resolved(Supplier<Config> parser) {
    try {
      return parser.get().resolve();
    } catch (ConfigException e) {
      throw new InputException(
          String.valueOf(e.getMessage()).lines().findFirst().orElse("")
              + (e instanceof ConfigException.Parse
                  ? ". Text that holds a comma needs quotes, so look at the line before too"
                  : "")
              + ". See docs/simulate.md for the form of a study.",
          e);
    }
  }

  private static Config parse(Location file, int depth) {
    StringBuilder text = new StringBuilder();
    try (LineReader lines = new TextFile(file).lines()) {
      while (lines.next()) {
        text.append(
                new String(
                    lines.buffer(),
                    lines.start(),
                    lines.end() - lines.start(),
                    StandardCharsets.UTF_8))
            .append('\n');
        if (text.length() > MOST_CHARACTERS) {
          throw file.fault(
              "it is too long for a study. Name a HOCON file such as those in conf/studies.");
        }
      }
    }
    int garbled = text.indexOf("\uFFFD");
    if (garbled >= 0) {
      throw file.fault(
          "line "
              + text.substring(0, garbled + 1).lines().count()
              + " is not UTF-8. Save the file as UTF-8.");
    }
    return ConfigFactory.parseString(text.toString(), options(file.toString(), file, depth));
  }

  private static ConfigParseOptions options(String name, @Nullable Location file, int depth) {
    return ConfigParseOptions.defaults()
        .setSyntax(ConfigSyntax.CONF)
        .setOriginDescription(name)
        .setIncluder(new RelativeIncluder(file, depth));
  }

  /**
   * Allows an include only by a path relative to the including file. By default, the HOCON library
   * would skip a missing file in silence, and would fetch a URL.
   */
  private record RelativeIncluder(@Nullable Location file, int depth)
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String name) {
      if (file == null || name.contains("://") || name.startsWith("/")) {
        throw refusal();
      }
      if (depth >= MOST_INCLUDE_DEPTH) {
        throw file.fault("its includes go round in a circle.");
      }
      return parse(file.parent().orElseThrow().child(name), depth + 1).root();
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File what) {
      return include(context, what.getPath());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
      throw refusal();
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String what) {
      throw refusal();
    }

    private InputException refusal() {
      return new InputException(
          (file == null ? "--set" : file)
              + ": only a study file can include another, by a path relative to itself.");
    }
  }
}
