package org.fiducia;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.members;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.core.importer.Location;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchCondition;
import com.tngtech.archunit.lang.ArchRule;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.fiducia.platform.accounts.PasswordRecovery;
import org.fiducia.platform.jobs.JobRunner;
import org.fiducia.platform.releases.DatabaseVerification;
import org.fiducia.platform.work.WorkRunner;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Repository;

@AnalyzeClasses(
        packages = "org.fiducia",
        importOptions = {ImportOption.DoNotIncludeTests.class, ArchitectureTest.NotGenerated.class})
class ArchitectureTest {
    private static final DescribedPredicate<JavaClass> SQL =
            resideInAnyPackage("org.jooq..", "org.fiducia.platform.database.schema..");
    private static final DescribedPredicate<JavaClass> IN_A_REPOSITORY = belongTo(annotatedWith(Repository.class));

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
    static final ArchRule pagesRoutesAndCommandsReachDataOnlyThroughServices = noClasses()
            .that()
            .resideOutsideOfPackage("org.fiducia.platform..")
            .should()
            .dependOnClassesThat(SQL.or(annotatedWith(Repository.class))
                    .or(resideInAPackage("org.fiducia.platform..")
                            .and(annotatedWith(Component.class))
                            .and(not(belongToAnyOf(WorkRunner.class, JobRunner.class)))));

    /** The two exceptions by name connect to a database themselves, for commands that run with no server. */
    @ArchTest
    static final ArchRule sqlStaysInRepositories = noClasses()
            .that(not(IN_A_REPOSITORY))
            .and()
            .resideOutsideOfPackages("..platform.database..", "..platform.backup..")
            .and()
            .doNotBelongToAnyOf(PasswordRecovery.class, DatabaseVerification.class)
            .should()
            .dependOnClassesThat(SQL);

    @ArchTest
    static final ArchRule repositoriesOfferOnlyNamedQueries = members()
            .that()
            .arePublic()
            .and()
            .areDeclaredInClassesThat()
            .arePublic()
            .and()
            .areDeclaredInClassesThat()
            .resideOutsideOfPackage("..platform.database..")
            .should(ArchCondition.from(DescribedPredicate.describe(
                    "name no jOOQ type",
                    member -> member.getAllInvolvedRawTypes().stream().noneMatch(SQL))));

    @ArchTest
    static final ArchRule tasksLieBelowTheOtherFeatures = classes()
            .that()
            .resideInAPackage("..platform.tasks")
            .should()
            .onlyDependOnClassesThat(not(resideInAPackage("org.fiducia.platform.*.."))
                    .or(resideInAnyPackage("..platform.tasks", "..platform.database..")));

    /** {@code GroupCommit} runs on its callers' threads, and {@code database} watches and stops PostgreSQL. */
    @ArchTest
    static final ArchRule longWorkGoesThroughTheRunner = noClasses()
            .that()
            .resideInAnyPackage("org.fiducia.platform..", "org.fiducia.ui..", "org.fiducia.api..", "org.fiducia.demo..")
            .and()
            .resideOutsideOfPackages("..platform.work", "..platform.database")
            .and()
            .haveNameNotMatching(".*GroupCommit.*")
            .should()
            .dependOnClassesThat(assignableTo(Executor.class)
                    .or(belongToAnyOf(Executors.class, CompletableFuture.class, Semaphore.class)))
            .orShould()
            .callConstructorWhere(target(owner(assignableTo(Thread.class))));

    @ArchTest
    static final ArchRule packagesHaveNoCycles =
            slices().matching("org.fiducia.(**)").should().beFreeOfCycles();

    @ArchTest
    static void everyPackageSaysWhatItIsFor(JavaClasses classes) {
        assertThat(classes.stream()
                        .map(JavaClass::getPackageName)
                        .distinct()
                        .filter(name ->
                                !Files.exists(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))))
                .isEmpty();
    }

    @ArchTest
    static void noClassNameIsUsedTwice(JavaClasses classes) {
        var byName = classes.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toList())));
        assertThat(byName.values().stream().filter(names -> names.size() > 1)).isEmpty();
    }

    static final class NotGenerated implements ImportOption {
        @Override
        public boolean includes(Location location) {
            return !location.contains("/platform/database/schema/");
        }
    }
}
