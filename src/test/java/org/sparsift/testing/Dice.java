package org.sparsift.testing;

import java.util.concurrent.atomic.AtomicInteger;
import org.sparsift.study.parts.Catalog;
import org.sparsift.study.parts.Extension;

/** A user's own study parts: a die, a method that fails on a six, and the face that it saw. */
public final class Dice implements Extension {
  public static final String STUDY =
      """
      extensions = [org.sparsift.testing.Dice]
      replicates = 300
      model { type = die, faces = [6, 20] }
      methods = [read, { type = read, name = fussy, refuse = 6 }]
      metrics = [face]
      """;

  /** How often a scenario has been set up in this JVM. */
  public static final AtomicInteger PREPARED = new AtomicInteger();

  @Override
  public void register(Catalog catalog) {
    catalog.model(
        "die",
        Integer.class,
        options -> {
          int faces = options.whole("faces", 6, 1);
          return setUp -> {
            PREPARED.incrementAndGet();
            return random -> 1 + (int) (faces * random.nextDouble());
          };
        });
    catalog.method(
        "read",
        Integer.class,
        Integer.class,
        options -> {
          int refused = options.whole("refuse", 0, 0);
          return (face, replicate) -> {
            if (face == refused) {
              throw new IllegalStateException("not a " + refused);
            }
            return face;
          };
        });
    catalog.metric("face", Integer.class, Integer.class, (face, seen) -> seen);
  }
}
