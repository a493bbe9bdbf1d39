package org.sparsift.study;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sparsift.InputException;
import org.sparsift.Words;
import org.sparsift.io.ColumnNames;
import org.sparsift.io.studies.StudyLayout;
import org.sparsift.numeric.RandomStreams;
import org.sparsift.study.cohorts.Cohorts;
import org.sparsift.study.cohorts.PlantedParts;
import org.sparsift.study.cohorts.StudyInputs;
import org.sparsift.study.papers.Papers;
import org.sparsift.study.parts.Catalog;
import org.sparsift.study.parts.Extension;

/** A study whose every key has been checked: its scenarios, its methods and their metrics. */
public final class Study {
  public static final int MOST_REPLICATES = 100_000_000;
  private static final int DEFAULT_REPLICATES = 100;
  private static final List<String> KEYS =
      List.of(
          "title",
          "seed",
          "replicates",
          "extensions",
          "model",
          "scenarios",
          "methods",
          "metrics",
          "reference",
          "reference-replicates");

  final Config file;
  final Config settings;
  final ParameterGrid topLevel;
  final List<Scenario> scenarios;
  final List<ConfiguredMethod> methods;
  private final StudyInputs inputs;
  private final String title;
  private final long seed;
  private final int replicates;
  private final List<String> extensions;

  /**
   * Reads and checks a study.
   *
   * @param settings override the file's keys. Those under {@code model} apply to every scenario.
   * @throws InputException naming the file and line of a key that is missing, unknown or invalid
   */
  public Study(Config file, Config settings) {
    this(file, settings, new StudyInputs());
  }

  Study(Config file, Config settings, StudyInputs inputs) {
    this.inputs = inputs;
    this.file = file;
    this.settings = settings;
    topLevel = new ParameterGrid(file.root(), settings.root());
    topLevel.allowOnly(KEYS, "key of a study");
    title = optional("title").map(value -> Words.value(ParameterGrid.scalar(value))).orElse("");
    seed = wholeNumber("seed", RandomStreams.DEFAULT_SEED, Long.MIN_VALUE, Long.MAX_VALUE);
    replicates = (int) wholeNumber("replicates", DEFAULT_REPLICATES, 1, MOST_REPLICATES);
    extensions = optional("extensions").map(Study::words).orElse(List.of());
    Catalog catalog = new Catalog();
    new Papers().register(catalog);
    new Cohorts().register(catalog);
    new PlantedParts(inputs).register(catalog);
    extensions.forEach(name -> load(name).register(catalog));
    scenarios = scenarios(catalog);
    methods = methods(catalog, scenarios.get(0).data());
  }

  public String title() {
    return title;
  }

  /** The user's own data, which must be loaded before any replicate is run. */
  public StudyInputs inputs() {
    return inputs;
  }

  public long seed() {
    return seed;
  }

  public int replicates() {
    return replicates;
  }

  public StudyLayout layout() {
    return new StudyLayout(
        scenarios.stream().map(Scenario::parameters).toList(),
        methods.stream().flatMap(method -> method.cells().stream()).toList());
  }

  /**
   * Everything that a replicate's values depend on, as lines of text, by which to tell whether
   * saved replicates belong to this study. The methods' names, the published figures and the number
   * of replicates are left out, since they change no value.
   */
  public List<String> definition() {
    return Stream.of(
            Stream.of("the seed " + seed),
            extensions.stream().map(name -> "the extension " + name),
            scenarios.stream().map(scenario -> "the scenario {" + scenario.key() + "}"),
            methods.stream()
                .map(
                    method ->
                        "the method {"
                            + method.key()
                            + "} with "
                            + method.metrics().stream().map(Catalog.MetricEntry::name).toList()))
        .flatMap(lines -> lines)
        .toList();
  }

  Optional<ConfigValue> optional(String key) {
    return Optional.ofNullable(topLevel.entries().get(key));
  }

  long wholeNumber(String key, long fallback, long least, long most) {
    Optional<ConfigValue> given = optional(key);
    if (given.isEmpty()) {
      return fallback;
    }
    if (!(ParameterGrid.scalar(given.get()) instanceof Double number)
        || number != Math.rint(number)
        || number < (double) least
        || number > (double) most) {
      throw topLevel.faultAt(
          key,
          key
              + " must be a whole number"
              + (least < 0 ? "." : " from " + least + " to " + Words.count(most) + "."));
    }
    return given.get().atKey(key).getLong(key);
  }

  private ConfigValue required(String key) {
    return optional(key)
        .orElseThrow(
            () ->
                ParameterGrid.fault(
                    file.root(),
                    "a study needs a model, methods and metrics, and this has no " + key + "."));
  }

  private List<Scenario> scenarios(Catalog catalog) {
    ConfigObject none = ConfigFactory.empty().root();
    ConfigValue model = file.root().getOrDefault("model", required("model"));
    Map<String, Scenario> found = new LinkedHashMap<>();
    for (ConfigValue variant :
        optional("scenarios").map(ParameterGrid::items).orElse(List.of(none))) {
      ParameterGrid grid =
          new ParameterGrid(model, variant, settings.root().getOrDefault("model", none));
      grid.points().stream()
          .map(point -> Scenario.of(grid, point, catalog))
          .forEach(scenario -> found.putIfAbsent(scenario.key(), scenario));
    }
    if (found.values().stream().map(Scenario::data).distinct().count() > 1) {
      throw topLevel.faultAt(
          "model", "these models make different kinds of data. Give each a study of its own.");
    }
    return List.copyOf(found.values());
  }

  private List<ConfiguredMethod> methods(Catalog catalog, Class<?> data) {
    List<String> metrics = words(required("metrics"));
    List<String> offered =
        catalog.methodsFor(data).stream()
            .flatMap(method -> ConfiguredMethod.offered(catalog, data, method.result()).stream())
            .map(Catalog.MetricEntry::name)
            .distinct()
            .sorted()
            .toList();
    for (String metric : metrics) {
      if (!offered.contains(metric)) {
        throw topLevel.faultAt(
            "metrics", ColumnNames.nearest("metric for this model", metric, offered));
      }
    }
    Map<String, ConfiguredMethod> found = new LinkedHashMap<>();
    for (ConfigValue item : ParameterGrid.items(required("methods"))) {
      ParameterGrid grid =
          new ParameterGrid(
              item.valueType() == ConfigValueType.STRING
                  ? item.atKey("type").root().withOrigin(item.origin())
                  : item);
      for (Map<String, Object> point : grid.points()) {
        ConfiguredMethod method = ConfiguredMethod.of(grid, point, catalog, data, metrics);
        if (found.put(method.name(), method) != null) {
          throw ParameterGrid.fault(
              item,
              "two methods are called "
                  + Words.quote(method.name())
                  + ". Give one another name, with name = \"...\".");
        }
      }
    }
    return List.copyOf(found.values());
  }

  private Extension load(String name) {
    try {
      return Class.forName(name, false, Thread.currentThread().getContextClassLoader())
          .asSubclass(Extension.class)
          .getConstructor()
          .newInstance();
    } catch (ClassNotFoundException e) {
      throw topLevel.faultAt(
          "extensions",
          "the class "
              + Words.quote(name)
              + " was not found. Add its jar with --conf spark.jars=FILE.");
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw topLevel.faultAt(
          "extensions",
          Words.quote(name)
              + " must be a public class that implements "
              + Extension.class.getName()
              + ", with a public constructor that takes nothing and succeeds.");
    }
  }

  private static List<String> words(ConfigValue value) {
    return ParameterGrid.items(value).stream()
        .map(item -> Words.value(ParameterGrid.scalar(item)))
        .distinct()
        .toList();
  }
}
