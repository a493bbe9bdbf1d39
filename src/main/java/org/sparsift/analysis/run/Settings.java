package org.sparsift.analysis.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.sparsift.InputException;

/** What a user has set on an analysis, or on one of its inputs. It is immutable. */
public final class Settings {
  public static final Settings NONE = new Settings(Map.of());

  private final Map<Setting<?>, Object> values;

  private Settings(Map<Setting<?>, Object> values) {
    this.values = values;
  }

  public <T> Settings with(Setting<T> setting, T value) {
    return plus(new Settings(Map.of(setting, Objects.requireNonNull(value, setting.flag()))));
  }

  /** With the other's values too, which win. */
  public Settings plus(Settings other) {
    Map<Setting<?>, Object> both = new LinkedHashMap<>(values);
    both.putAll(other.values);
    return new Settings(both);
  }

  /** Whether the user set it. */
  public boolean has(Setting<?> setting) {
    return values.containsKey(setting);
  }

  /** The user's value, or else the default if there is one. */
  @SuppressWarnings("unchecked") // Only with() puts a value in, and it takes the setting's type.
  public <T> @Nullable T find(Setting<T> setting) {
    return has(setting) ? (T) values.get(setting) : setting.fallbackIfAny();
  }

  /** The value of a setting that was set or has a default. */
  public <T> T get(Setting<T> setting) {
    return Objects.requireNonNull(find(setting), setting.flag());
  }

  /** Applies the setting to an estimator if it has a value, and else leaves that as it is. */
  public <E, T> E apply(E estimator, Setting<T> setting, BiFunction<E, T, E> with) {
    T value = find(setting);
    return value == null ? estimator : with.apply(estimator, value);
  }

  /** Refuses the first of these settings that the user set. The reason follows its name. */
  public void refuse(List<Setting<?>> settings, String reason) {
    for (Setting<?> setting : settings) {
      if (has(setting)) {
        throw new InputException(setting.flag() + " " + reason);
      }
    }
  }

  /** Each setting's value by its flag: the given ones' defaults, and all that the user set. */
  public Map<String, Object> byFlag(List<Setting<?>> defaulted) {
    Map<String, Object> named = new LinkedHashMap<>();
    values.forEach((setting, value) -> named.put(setting.flag(), value));
    for (Setting<?> setting : defaulted) {
      Object value = find(setting);
      if (value != null) {
        named.putIfAbsent(setting.flag(), value);
      }
    }
    return named;
  }
}
