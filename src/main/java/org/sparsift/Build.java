package org.sparsift;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Properties;

/** What Maven put in the jar beside the code. */
@Internal
public final class Build {
  private static final Properties PROPERTIES = load();

  private Build() {}

  public static String version() {
    return PROPERTIES.getProperty("version", "");
  }

  public static String echartsVersion() {
    return PROPERTIES.getProperty("echarts", "");
  }

  /** A text file that the jar holds, by its path from a class. */
  public static String resource(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Properties load() {
    try {
      Properties properties = new Properties();
      properties.load(new java.io.StringReader(resource(Build.class, "build.properties")));
      return properties;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
