package org.sparsift.study.parts;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sparsift.Internal;

/** Values that are computed when first asked for, while other threads that want them wait. */
@Internal
public final class Memo {
  private final Map<String, Slot> slots = new ConcurrentHashMap<>();

  public <T> T get(String key, Class<T> type, Supplier<? extends T> compute) {
    return type.cast(slots.computeIfAbsent(key, unused -> new Slot()).get(compute));
  }

  private static final class Slot {
    private @Nullable Object value;

    synchronized Object get(Supplier<?> compute) {
      if (value == null) {
        value = Objects.requireNonNull(compute.get());
      }
      return value;
    }
  }
}
