package org.sparsift;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of("job", "study", "report", "ml", "spark", "io", "stats", "numeric");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.sparsift");

  @Test
  void importsRunDownward() {
    for (int layer = 1; layer <= LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAPackage(
              layer < LAYERS.size() ? "org.sparsift." + LAYERS.get(layer) + ".." : "org.sparsift")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              LAYERS.stream()
                  .limit(layer)
                  .map(name -> "org.sparsift." + name + "..")
                  .toArray(String[]::new))
          .allowEmptyShould(true)
          .check(CLASSES);
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.sparsift.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void estimatorsArePlainJava() {
    noClasses()
        .that()
        .resideInAnyPackage("org.sparsift", "org.sparsift.stats..", "org.sparsift.numeric..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.spark..",
            "org.apache.hadoop..",
            "scala..",
            "java.nio.file..",
            "com.fasterxml..")
        .check(CLASSES);
  }

  @Test
  void formatsAndReportsKnowNothingOfSpark() {
    noClasses()
        .that()
        .resideInAnyPackage("org.sparsift.io..", "org.sparsift.report..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark..")
        .check(CLASSES);
  }

  @Test
  void nothingUsesWhatDiffersBetweenSparks() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("scala.collection..", "org.json4s..")
        .check(CLASSES);
  }
}
