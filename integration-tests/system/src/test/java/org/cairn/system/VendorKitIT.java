package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cairn.lib.text.InputSource;
import org.cairn.testing.Await;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.RunningHome;
import org.cairn.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the vendor's guide and the library's, with nothing but the unpacked archive. */
class VendorKitIT {
    private static final List<String> ROLES =
            List.of("filter", "matcher", "frontend", "places", "backend", "refiner", "localizer", "explorer");

    @TempDir
    Path folder;

    @Test
    void aBundleOfEachRolePassesItsSuiteAndAllMapTogether() throws IOException {
        Path products = Files.createDirectory(folder.resolve("products"));
        try (Developer vendor = new Developer(folder)) {
            vendor.installKit();
            generate(vendor, products, "acme");
            ROLES.parallelStream().forEach(role -> generate(vendor, products, "acme-" + role, "-Drole=" + role));
            Files.writeString(products.resolve("pom.xml"), """
                    <project><modelVersion>4.0.0</modelVersion><groupId>com.acme</groupId><artifactId>all</artifactId>
                    <version>1</version><packaging>pom</packaging><modules><module>acme</module>%s</modules></project>
                    """.formatted(ROLES.stream()
                    .map(role -> "<module>acme-" + role + "</module>")
                    .collect(Collectors.joining())));
            String built = vendor.maven(products, "verify", "--fail-at-end", "-DargLine=-XX:TieredStopAtLevel=1");
            assertThat(built.lines().filter(line -> line.endsWith("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0")))
                    .hasSize(ROLES.size() + 1);
            assertThat(products.resolve("acme/README.md"))
                    .content()
                    .contains("acme://device")
                    .doesNotContain("${", "#if");
            mapWith(products, Cairn.at(vendor.unpacked()));
        }
    }

    @Test
    void theExampleMapsIntelAsAccuratelyAsTheCommand() throws IOException {
        Path log = folder.resolve("intel.clf");
        try (InputStream in =
                InputSource.of(SharedData.path("data/logs/intel.clf.bz2")).open()) {
            Files.copy(in, log);
        }
        try (Developer developer = new Developer(folder)) {
            Path example = Files.move(developer.unpacked().resolve("examples/embedded"), folder.resolve("elsewhere"));
            String said = developer.maven(
                    example,
                    "-q",
                    "compile",
                    "exec:java",
                    "-Dexec.args=" + log + " poses.tum",
                    "-Dcairn.repository=" + developer.unpacked().resolve("repository"));
            assertThat(said).contains("the verdict is GOOD");
            Cairn.built().run("map", log, "--out", folder.resolve("out")).succeeded();
            assertThat(error(example.resolve("poses.tum")))
                    .isLessThan(1.02 * error(folder.resolve("out/trajectory.tum")));
            assertThat(developer.unpacked().resolve("index.xml"))
                    .content()
                    .contains("value=\"bundles/cairn-slam-1.0.0.jar\"", "org.cairn.api.slam");
            for (String artifact : List.of("api", "library", "test-kit")) {
                assertThat(developer.unpacked().resolve("repository/org/cairn/cairn-" + artifact + "/1.0.0"))
                        .isDirectoryContaining("glob:**-sources.jar")
                        .isDirectoryContaining("glob:**-javadoc.jar");
            }
        }
    }

    private double error(Path trajectory) throws IOException {
        String score = Cairn.built()
                .run("evaluate", trajectory, "--relations", SharedData.path("data/logs/intel.relations"))
                .succeeded()
                .out();
        JsonNode error = MapOutput.json(Files.writeString(folder.resolve("score.json"), score));
        assertThat(error.get("missed").asInt()).isZero();
        return error.get("mean_m").asDouble();
    }

    private static void generate(Developer vendor, Path products, String artifact, String... more) {
        List<String> words = new ArrayList<>(List.of(
                "org.apache.maven.plugins:maven-archetype-plugin:3.4.1:generate",
                "-DarchetypeCatalog=local",
                "-DarchetypeGroupId=org.cairn",
                "-DarchetypeArtifactId=cairn-archetype",
                "-DarchetypeVersion=1.0.0",
                "-DgroupId=com.acme",
                "-DartifactId=" + artifact,
                "-Dversion=1.0.0"));
        words.addAll(List.of(more));
        vendor.maven(products, words.toArray(String[]::new));
    }

    private void mapWith(Path products, Cairn cairn) throws IOException {
        Path home = folder.resolve("robot");
        try (RunningHome container = RunningHome.of(home, cairn.start("run", "--home", home, "--port", 0))) {
            for (String role : ROLES) {
                container.call(
                        "POST",
                        "/api/bundles",
                        Files.readAllBytes(products.resolve("acme-" + role + "/target/acme-" + role + "-1.0.0.jar")));
                container.call(
                        "PUT", "/api/roles/" + role.replace("filter", "filters"), Map.of("plugin", "acme-" + role));
            }
            Files.copy(products.resolve("acme/target/acme-1.0.0.jar"), home.resolve("deploy/acme.jar"));
            Await.until(
                    container.process()::output,
                    () -> container.ctl("use", "sensor", "acme://device").exitCode() == 0);
            container.ctl("set", "acme.maxRangeMetres=8").succeeded();
            container.ctl("set", "acme.maxRangeMetres=0").refused("maxRangeMetres");
            container.await("a drive", status -> status.get("scans_used").asInt() >= 30);
            container.terminate();
        }
        MapOutput map = new MapOutput(home);
        assertThat(map.report().at("/active/sensor").asText()).isEqualTo("acme");
        ROLES.forEach(role -> assertThat(map.report()
                        .at("/active/" + role.replace("filter", "filters"))
                        .asText())
                .isEqualTo("acme-" + role));
        assertThat(map.report().get("quarantines")).isEmpty();
        // The simulated device circles at a radius of 2 m, starting along x.
        List<MapOutput.Stamped> poses = map.trajectory();
        assertThat(poses)
                .allSatisfy(
                        pose -> assertThat(Math.hypot(pose.x(), pose.y() - 2)).isCloseTo(2, within(0.15)));
        assertThat(poses).anyMatch(pose -> Math.hypot(pose.x(), pose.y()) > 0.5);
    }
}
