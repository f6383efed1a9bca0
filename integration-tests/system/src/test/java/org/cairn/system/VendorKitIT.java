package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cairn.testing.Await;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.Running;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the vendor's guide, from an empty folder outside the checkout to a sensor that maps. */
class VendorKitIT {
    private static final Map<String, String> KIT = Map.of(
            "cairn-parent", "",
            "cairn-api", "api",
            "cairn-test-kit", "distributions/test-kit",
            "cairn-archetype", "distributions/archetype");

    @TempDir
    Path folder;

    @Test
    void aGeneratedSensorPassesItsSuiteAndMapsInARunningContainer() throws IOException {
        installKit();
        maven(
                folder,
                "org.apache.maven.plugins:maven-archetype-plugin:3.4.1:generate",
                "-DarchetypeCatalog=local",
                "-DarchetypeGroupId=org.cairn",
                "-DarchetypeArtifactId=cairn-archetype",
                "-DarchetypeVersion=1.0.0",
                "-DgroupId=com.acme",
                "-DartifactId=acme",
                "-Dversion=1.0.0");
        Path project = folder.resolve("acme");
        assertThat(maven(project, "verify")).contains("Tests run: 1, Failures: 0, Errors: 0, Skipped: 0");
        assertThat(project.resolve("README.md"))
                .content()
                .contains("acme://device")
                .doesNotContain("${");

        Cairn cairn = Cairn.built();
        Path home = folder.resolve("robot");
        try (Running container = cairn.start("run", "--home", home, "--port", 0)) {
            container.awaitOutput("http://");
            Files.copy(project.resolve("target/acme-1.0.0.jar"), home.resolve("deploy/acme.jar"));
            Await.until(
                    container::output,
                    () -> cairn.run("ctl", "--home", home, "use", "sensor", "acme://device")
                                    .exitCode()
                            == 0);
            cairn.run("ctl", "--home", home, "set", "acme.maxRangeMetres=8").succeeded();
            cairn.run("ctl", "--home", home, "set", "acme.maxRangeMetres=0").refused("maxRangeMetres");

            MapOutput map = new MapOutput(folder.resolve("map"));
            Await.until(container::output, () -> {
                cairn.run("ctl", "--home", home, "save", map.folder()).succeeded();
                return map.report().get("scans_used").asInt() >= 30;
            });
            assertThat(map.report().at("/active/sensor").asText()).isEqualTo("acme");
            // The simulated device circles at a radius of 2 m, starting along x.
            List<MapOutput.Stamped> poses = map.trajectory();
            assertThat(poses)
                    .allSatisfy(pose ->
                            assertThat(Math.hypot(pose.x(), pose.y() - 2)).isCloseTo(2, within(0.15)));
            assertThat(poses).anyMatch(pose -> Math.hypot(pose.x(), pose.y()) > 0.5);
        }
    }

    /** JUnit would warn of each link that it found in the folder. */
    @AfterEach
    void unlinkBorrowedArtifacts() throws IOException {
        try (Stream<Path> entries = Files.walk(folder, 3)) {
            for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    /** Does what {@code mvn install} would, in a repository of its own that borrows all else from the user's. */
    private void installKit() throws IOException {
        Path users =
                Path.of(System.getProperty("localRepository", System.getProperty("user.home") + "/.m2/repository"));
        Path repository = folder.resolve("repository");
        linkAllBut("org", users, repository);
        linkAllBut("cairn", users.resolve("org"), repository.resolve("org"));
        for (Map.Entry<String, String> artifact : KIT.entrySet()) {
            Path module = Cairn.checkout().resolve(artifact.getValue());
            Path installed = Files.createDirectories(repository.resolve("org/cairn/" + artifact.getKey() + "/1.0.0"));
            String name = artifact.getKey() + "-1.0.0";
            Files.copy(module.resolve("pom.xml"), installed.resolve(name + ".pom"));
            if (!artifact.getValue().isEmpty()) {
                Files.copy(module.resolve("target/" + name + ".jar"), installed.resolve(name + ".jar"));
            }
        }
    }

    private static void linkAllBut(String name, Path from, Path into) throws IOException {
        Files.createDirectories(into);
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(from, entry -> !entry.endsWith(name))) {
            for (Path entry : entries) {
                Files.createSymbolicLink(into.resolve(entry.getFileName()), entry);
            }
        }
    }

    private String maven(Path directory, String... arguments) {
        ProcessBuilder builder =
                new ProcessBuilder("mvn", "--batch-mode", "-Dmaven.repo.local=" + folder.resolve("repository"));
        builder.command().addAll(List.of(arguments));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().remove("MAVEN_BASEDIR");
        builder.environment().merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
        try (Running maven = Running.start(builder.directory(directory.toFile()))) {
            return maven.await().succeeded().out();
        }
    }
}
