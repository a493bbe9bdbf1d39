package org.sparsift;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.Objects;
import java.util.Properties;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** What Maven put in the jar beside the code. */
@Internal
public final class Build {
  private static final Properties PROPERTIES = load();

  private Build() {}

  public static String version() {
    return PROPERTIES.getProperty("version", "");
  }

  /**
   * The version, with a checksum of Sparsift's classes if they are in a local jar. Two builds of
   * one version can differ in what they compute.
   */
  public static String identity() {
    CodeSource source = Build.class.getProtectionDomain().getCodeSource();
    try (ZipFile jar = new ZipFile(new File(source.getLocation().toURI()))) {
      long checksum =
          jar.stream()
              .filter(entry -> entry.getName().startsWith("org/sparsift/"))
              .mapToLong(ZipEntry::getCrc)
              .sum();
      return version() + "+" + Long.toHexString(checksum);
    } catch (IOException | URISyntaxException | RuntimeException notInAJar) {
      return version();
    }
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
