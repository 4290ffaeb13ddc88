package org.chordal.cli;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/testing/"))
          .importPackages("org.chordal");

  @Test
  void packagesHaveNoCycles() {
    SlicesRuleDefinition.slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theLibraryPrintsNothing() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage("org.chordal.cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(CLASSES);
  }

  @Test
  void theSolversUseOnlyThePublicModel() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAnyPackage("org.chordal.interior", "org.chordal.external")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.chordal.*.internal")
        .check(CLASSES);
  }
}
