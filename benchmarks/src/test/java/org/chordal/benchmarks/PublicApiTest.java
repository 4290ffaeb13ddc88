package org.chordal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import org.junit.jupiter.api.Test;

class PublicApiTest {
  @Test
  void benchmarksAndExamplesUseOnlyThePublicApi() {
    JavaClasses classes = new ClassFileImporter().importPath("target/classes");
    assertThat(classes).allMatch(type -> type.getName().startsWith("org.chordal.benchmarks."));
    ArchRuleDefinition.noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.chordal..internal..")
        .check(
            new ClassFileImporter()
                .importPackages("org.chordal.benchmarks", "org.chordal.examples"));
  }
}
