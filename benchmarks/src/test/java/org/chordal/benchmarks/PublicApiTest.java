package org.chordal.benchmarks;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import org.junit.jupiter.api.Test;

class PublicApiTest {
  @Test
  void benchmarksAndExamplesUseOnlyThePublicApi() {
    ArchRuleDefinition.noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.chordal..internal..")
        .check(
            new ClassFileImporter()
                .importPackages("org.chordal.benchmarks", "org.chordal.examples"));
  }
}
