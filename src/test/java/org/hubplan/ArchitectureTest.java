package org.hubplan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.hubplan.model.Checker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The borders between packages that docs/architecture.md draws. */
@Execution(ExecutionMode.CONCURRENT)
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

    @Test
    void theModelIsPlainJava() {
        mayUseOnly("org.hubplan.model..", "net.sf.geographiclib..", "org.locationtech.jts..");
    }

    /** Of all that the model works out, rather than holds, the checker takes only distances and decimals. */
    @Test
    void theCheckerWorksOutLinksAndLimitsItself() {
        assertThat(PRODUCT.stream()
                        .filter(type -> type.getName().startsWith("org.hubplan.model.Checker"))
                        .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                        .map(call -> call.getTargetOwner().getSimpleName() + "." + call.getName())
                        .filter(call -> call.matches("(Scenario|Network|Metric|Decimals)\\..*")))
                .containsOnly(
                        "Scenario.network",
                        "Scenario.rules",
                        "Network.terminals",
                        "Network.concentrators",
                        "Network.links",
                        "Network.uplinks",
                        "Network.listedUplink",
                        "Network.metric",
                        "Network.resources",
                        "Network.hasSizes",
                        "Network.hasTrenches",
                        "Network.terminalIndex",
                        "Network.concentratorIndex",
                        "Metric.distance",
                        "Decimals.of",
                        "Decimals.cost",
                        "Decimals.tidy",
                        "Decimals.text");
        noClasses()
                .that()
                .resideInAPackage("org.hubplan.solver..")
                .should()
                .callMethod(Checker.class, "linkPrice", int.class, int.class, boolean.class)
                .check(PRODUCT);
    }

    @Test
    void theSolversArePlainJavaAndKnowOnlyTheModel() {
        mayUseOnly("org.hubplan.solver..", "org.hubplan.model..");
    }

    @Test
    void formatsKnowOnlyTheModel() {
        knowsOnly("formats", "org.hubplan.model..", "org.hubplan.product..");
        noClasses()
                .that()
                .resideInAPackage("org.hubplan.formats..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.quarkus..", "jakarta..")
                .check(PRODUCT);
    }

    @Test
    void theFoundationsKnowNoFeature() {
        knowsOnly("product");
        knowsOnly("database", "org.hubplan.product..");
        knowsOnly("http", "org.hubplan.model..", "org.hubplan.product..");
    }

    @Test
    void nothingBuildsOnPagesOrCommands() {
        for (String face : new String[] {"org.hubplan.web..", "org.hubplan.cli.."}) {
            noClasses()
                    .that()
                    .resideOutsideOfPackage(face)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(face)
                    .check(PRODUCT);
        }
    }

    @Test
    void anEntityStaysInsideItsFeature() {
        classes()
                .that()
                .areAnnotatedWith("jakarta.persistence.Entity")
                .should()
                .bePackagePrivate()
                .check(PRODUCT);
    }

    @Test
    void featuresFormNoCycles() {
        slices().matching("org.hubplan.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    /** A part counts with all packages under it, so it cannot hide a cycle in one of those. */
    @Test
    void thePartsOfAFeatureFormNoCycles() {
        slices().matching("org.hubplan.(*).(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("org.hubplan.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(PRODUCT.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void everyPackageSaysWhatItIsForAndIsNullMarked() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackageName).distinct())
                .allSatisfy(name -> assertThat(
                                Files.readString(Path.of("src/main/java", name.replace('.', '/'), "package-info.java")))
                        .contains("/**", "@NullMarked"));
    }

    private static void mayUseOnly(String own, String... others) {
        classes()
                .that()
                .resideInAPackage(own)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(Stream.concat(Stream.of(own, "java..", "org.jspecify.."), Stream.of(others))
                        .toArray(String[]::new))
                .check(PRODUCT);
    }

    private static void knowsOnly(String name, String... others) {
        String own = "org.hubplan." + name + "..";
        String[] known = Stream.concat(Stream.of(own), Stream.of(others)).toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(own)
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("org.hubplan..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(known)))
                .check(PRODUCT);
    }
}
