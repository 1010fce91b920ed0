package org.fiducia;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.core.importer.Location;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import org.springframework.stereotype.Repository;

@AnalyzeClasses(
        packages = "org.fiducia",
        importOptions = {ImportOption.DoNotIncludeTests.class, ArchitectureTest.NotGenerated.class})
class ArchitectureTest {
    @ArchTest
    static final ArchRule coreIsPlainJava = noClasses()
            .that()
            .resideInAPackage("org.fiducia.core..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                    "org.fiducia.platform..",
                    "org.fiducia.ui..",
                    "org.fiducia.api..",
                    "org.fiducia.cli..",
                    "org.fiducia.demo..",
                    "org.springframework..",
                    "com.vaadin..",
                    "org.jooq..",
                    "java.sql..");

    @ArchTest
    static final ArchRule importsRunDownward = noClasses()
            .that()
            .resideInAPackage("org.fiducia.platform..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                    "org.fiducia.ui..",
                    "org.fiducia.api..",
                    "org.fiducia.cli..",
                    "org.fiducia.server..",
                    "org.fiducia.demo..",
                    "com.vaadin..");

    @ArchTest
    static final ArchRule doorsReachDataOnlyThroughServices = noClasses()
            .that()
            .resideOutsideOfPackage("org.fiducia.platform..")
            .should()
            .dependOnClassesThat(resideInAnyPackage("org.jooq..", "org.fiducia.platform.database.schema..")
                    .or(annotatedWith(Repository.class)));

    @ArchTest
    static final ArchRule packagesHaveNoCycles =
            slices().matching("org.fiducia.(**)").should().beFreeOfCycles();

    static final class NotGenerated implements ImportOption {
        @Override
        public boolean includes(Location location) {
            return !location.contains("/platform/database/schema/");
        }
    }
}
