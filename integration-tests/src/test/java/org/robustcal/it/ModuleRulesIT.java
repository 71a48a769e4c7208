package org.robustcal.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.robustcal.testing.Outside;

class ModuleRulesIT {
    private static final Set<String> NOT_SHIPPED = Set.of("test-support", "benchmarks", "integration-tests");

    /** What a top package may use beside the API and support. */
    private static final Map<String, String> ALSO_USES = Map.of(
            "spark",
            "host",
            "experiment",
            "host",
            "robust",
            "sage",
            "gaussian",
            "sage",
            "host",
            "parset",
            "sky",
            "gains",
            "apply",
            "gains");

    private static final int MOST_FILES = 16;

    /** Their classes are released under these names, so they cannot be split. */
    private static final Set<String> RELEASED_WHOLE = Set.of("org.robustcal.api", "org.robustcal.api.data");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importPaths(Stream.of(Outside.checkout().toFile().list())
                    .filter(module -> !NOT_SHIPPED.contains(module))
                    .map(module -> Outside.checkout().resolve(module + "/target/classes"))
                    .filter(Files::isDirectory)
                    .toList());

    static Stream<String> topPackages() {
        return PRODUCT.stream()
                .filter(type -> type.getPackageName().startsWith("org.robustcal."))
                .map(type -> type.getPackageName().split("\\.")[2])
                .distinct();
    }

    @ParameterizedTest
    @MethodSource("topPackages")
    void aModuleUsesOnlyThoseBelowIt(String module) {
        String allowed = module.equals("api") ? "api" : "api|support|" + ALSO_USES.getOrDefault(module, module);
        noClasses()
                .that()
                .resideInAPackage("org.robustcal." + module + "..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("org\\.robustcal\\.(?!(" + module + "|" + allowed + ")\\.).*")
                .check(PRODUCT);
    }

    @Test
    void noPackageIsInACycle() {
        slices().matching("org.robustcal.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void aStageOfTheSolverUsesOnlyEarlierOnes() {
        List<String> stages = List.of(
                "term",
                "problem",
                "layout",
                "kernel",
                "prior",
                "screen",
                "fit",
                "marquardt",
                "start",
                "fringe",
                "sources",
                "solve",
                "result",
                "choice");
        for (int stage = 0; stage + 1 < stages.size(); stage++) {
            noClasses()
                    .that()
                    .resideInAPackage("org.robustcal.sage." + stages.get(stage))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(stages.subList(stage + 1, stages.size()).stream()
                            .map(later -> "org.robustcal.sage." + later)
                            .toArray(String[]::new))
                    .allowEmptyShould(true)
                    .check(PRODUCT);
        }
    }

    @Test
    void noPackageHasManyFiles() {
        Map<String, Long> files = PRODUCT.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(type -> type.getPackageName(), Collectors.counting()));
        files.keySet().removeAll(RELEASED_WHOLE);
        files.values().removeIf(count -> count <= MOST_FILES);
        assertThat(files).as("packages to split by job").isEmpty();
    }

    @Test
    void onlyTheRunnerKnowsSpark() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.robustcal.spark")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.spark..")
                .check(PRODUCT);
    }

    @Test
    void vectorCodeIsNotPublic() {
        noClasses()
                .that()
                .arePublic()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandLineExitsOrUsesTheStandardStreams() {
        String commandLine = "org.robustcal.host.cli";
        noClasses()
                .that()
                .resideOutsideOfPackage(commandLine)
                .should()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(PRODUCT);
    }
}
