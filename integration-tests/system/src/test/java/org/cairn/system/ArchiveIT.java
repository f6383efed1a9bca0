package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.Outcome;
import org.cairn.testing.Running;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive works wherever it is unpacked, with nothing but a Java runtime. */
class ArchiveIT {
    /** No compiler, no tools and no Vector API. */
    private static final String RUNTIME_ONLY = "--limit-modules java.se,jdk.httpserver,jdk.unsupported";

    @TempDir
    static Path folder;

    private static Cairn cairn;
    private static Path log;

    @BeforeAll
    static void unpack() throws IOException {
        Path place = Files.createDirectories(folder.resolve("My Robot (50% done)"));
        Path archive = Cairn.built().distribution().resolveSibling("cairn-1.0.0.tar.gz");
        try (Running tar =
                Running.start(new ProcessBuilder("tar", "-xzf", archive.toString(), "-C", place.toString()))) {
            tar.await().succeeded();
        }
        cairn = Cairn.at(place.resolve("cairn-1.0.0"));
        log = place.resolve("first drive.log");
        cairn.run("simulate", "--world", "loop", "--out", log).succeeded();
    }

    @Test
    void mapsALogAndShowsItInTheConsole() throws IOException, InterruptedException {
        Cairn bare = cairn.withJavaOptions(RUNTIME_ONLY);
        Path out = log.resolveSibling("the map");
        bare.run("map", log, "--out", out).succeeded();
        assertThat(new MapOutput(out).report().get("loop_closures").asInt()).isPositive();
        assertThat(out.resolve("map.png")).isNotEmptyFile();

        Path home = log.resolveSibling("its home");
        try (Running container = bare.start("run", log, "--home", home, "--port", 0, "--rate", 0)) {
            URI console =
                    URI.create(container.awaitOutput("http://[0-9.]+:[0-9]+/").group());
            HttpResponse<String> page = HttpClient.newHttpClient()
                    .send(HttpRequest.newBuilder(console).build(), HttpResponse.BodyHandlers.ofString());
            assertThat(page.statusCode()).isEqualTo(200);
            assertThat(page.body()).contains("<canvas");

            bare.run("run", "--home", home).refused("already running");
            bare.run("ctl", "--home", home, "stop").succeeded();
            container.await().succeeded();
        }
    }

    @Test
    void keepsTheClassArchiveOfAGoodRunOnlyAndSurvivesItsDamage() throws IOException {
        Object[] evaluate = {"evaluate", log, "--reference", log};
        cairn.run("evaluate", "no such file", "--reference", log).refused();
        assertThat(classArchives()).isEmpty();
        Outcome first = cairn.run(evaluate).succeeded();
        assertThat(first.err()).isEmpty();

        assertThat(cairn.run(evaluate)).isEqualTo(first);
        assertThat(classArchives()).hasSize(1);

        Path archive = classArchives().get(0);
        byte[] whole = Files.readAllBytes(archive);
        Files.delete(archive);
        Files.write(archive, Arrays.copyOf(whole, whole.length / 2));
        assertThat(cairn.run(evaluate)).isEqualTo(first);
    }

    @Test
    void namesABundleThatCannotResolve() throws IOException {
        Path jar = cairn.distribution().resolve("bundles/needy.jar");
        Files.copy(VisitorJar.importing("com.example.absent"), jar);
        try {
            Outcome outcome = cairn.run("plugins");
            assertThat(outcome.exitCode()).isEqualTo(1);
            assertThat(outcome.err().lines())
                    .singleElement()
                    .asString()
                    .contains("com.example.visitor", "com.example.absent");
        } finally {
            Files.delete(jar);
        }
    }

    @Test
    void doesWithoutAShippedBundleThatWasRemoved() throws IOException {
        Path jar = cairn.distribution().resolve("bundles/cairn-sgd-1.0.0.jar");
        Path aside = Files.move(jar, folder.resolve("aside.jar"));
        try {
            assertThat(cairn.run("plugins").succeeded().out())
                    .contains("cholesky")
                    .doesNotContain("sgd");
        } finally {
            Files.move(aside, jar);
        }
    }

    private static List<Path> classArchives() throws IOException {
        try (Stream<Path> files = Files.list(cairn.distribution().resolve("lib/classes"))) {
            return files.filter(file -> file.getFileName().toString().matches("evaluate-.*[.]jsa"))
                    .toList();
        }
    }
}
