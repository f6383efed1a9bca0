package org.cairn.system.sensors;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.cairn.api.geometry.Pose;
import org.cairn.runtime.launcher.WarmCairn;
import org.cairn.testing.Cairn;
import org.cairn.testing.Outcome;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A log maps alike however it was saved, and one that cannot be mapped is refused in one message, at no cost. */
class SavedLogsIT {
    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    private static String log;
    private static Path earlier;
    private static Map<String, String> earlierFiles;

    @BeforeAll
    static void mapTheCleanLog() throws IOException {
        Path path = shared.resolve("clean.log");
        WarmCairn.run("simulate", "--world", "loop", "--out", path, "--set", "simulator.maxScans=60")
                .succeeded();
        log = Files.readString(path);
        earlier = Mapped.of(path, shared.resolve("out")).output().folder();
        earlierFiles = contents(earlier);
    }

    @Test
    void mapsTheSameInParts() throws IOException {
        int middle = log.indexOf('\n', log.length() / 2) + 1;
        Path first = Files.writeString(folder.resolve("z"), log.substring(0, middle));
        Path second = Files.writeString(folder.resolve("a"), log.substring(middle), StandardCharsets.UTF_16);
        Path out = folder.resolve("out");
        WarmCairn.run("map", first, second, "--out", out).succeeded();
        assertThat(out.resolve("trajectory.tum")).hasSameTextualContentAs(earlier.resolve("trajectory.tum"));
        WarmCairn.run("map", first, "sim:loop", "--out", out).refused("not the parts of one recording");
        WarmCairn.run("map", "sim:loop", "sim:loop", "--out", out).refused("does not read a recording in parts");
    }

    /** The readers' own tests take each form alone. */
    static Stream<Named<byte[]>> savedForms() throws IOException {
        String typed =
                "Robot run, second floor\n\n" + log.toLowerCase(Locale.ROOT).replace("\n", "\n\n");
        return Stream.of(
                Named.of(
                        "byte-order mark, CRLF, tabs",
                        ("\uFEFF" + log.replace("\n", "\r\n").replace(' ', '\t')).getBytes(StandardCharsets.UTF_8)),
                Named.of("UTF-16, decimal commas", log.replace('.', ',').getBytes(StandardCharsets.UTF_16)),
                Named.of("title, blank rows, lower case, gzip", gzip(typed.getBytes(StandardCharsets.UTF_8))),
                Named.of(
                        "a further line cut short",
                        (log + "ROBOTLASER1 0 -1.57 3.1").getBytes(StandardCharsets.UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void givesTheVerySameTrajectory(byte[] content) throws IOException {
        Mapped mapped = Mapped.of(Files.write(folder.resolve("my run.bag"), content), folder.resolve("out"));
        assertThat(mapped.output().trajectoryFile()).hasSameBinaryContentAs(earlier.resolve("trajectory.tum"));
    }

    @Test
    void refusesABrokenLine() throws IOException {
        assertRefused(log + "ODOM 1 2 x 0 0 0 5 host 5\n" + log, "input:182", "'x'", "Correct or remove");
    }

    @Test
    void refusesAnEmptyFileAndAnotherKindOfFile() throws IOException {
        assertRefused("", "input", "empty");
        assertRefused("name,age\nAda,36\n", "input", "carmen");
    }

    @Test
    void refusesWhatIsPastALimit() throws IOException {
        assertRefused(log + "FLASER 2000000000 1 2 3\n" + log, "input:182", "limit of 0 to 16384");
        assertRefused(log + "1 ".repeat(1 << 20) + "\n", "input:182", "limit of 1 MiB");
    }

    @Test
    void keepsTheGridOfAPathOfManyKilometresWithinItsLimitsAndSaysSo() throws IOException {
        Logged scan = Logged.clean().get(0);
        StringBuilder straight = new StringBuilder();
        for (int step = 0; step < 400; step++) {
            scan.odometry = new Pose(28 * step, 28 * step, 0);
            scan.stamp = 1000 + 20 * step;
            straight.append(scan.robotLaser());
        }
        Path path = Files.writeString(folder.resolve("input"), straight);
        Outcome outcome = Cairn.built()
                .withJavaOptions("-Xmx256m")
                .run("map", path, "--out", folder, "--frontend", "odometry", "--places", "none", "--refiner", "none");
        assertThat(outcome.succeeded().err()).contains("more than the limit of 5000 m");
    }

    @Test
    void refusesADecompressionBomb() throws IOException {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        bomb.write(gzip(log.getBytes(StandardCharsets.UTF_8)));
        byte[] member = gzip((" ".repeat(100_000) + "\n").repeat(100).getBytes(StandardCharsets.UTF_8));
        IntStream.range(0, 1000).forEach(copy -> bomb.writeBytes(member));
        Path path = Files.write(folder.resolve("input"), bomb.toByteArray());
        assertRefused(
                Cairn.built().withJavaOptions("-Xmx128m").run("map", path, "--out", earlier),
                "decompresses to more than the limit");
    }

    @Test
    void refusesUnknownIdsAndOptionsAndAnUnwritableFolder() throws IOException {
        Path input = shared.resolve("clean.log");
        assertRefused(WarmCairn.run("map", input, "--out", earlier, "--matcher", "icq"), "icq", "icp");
        assertRefused(WarmCairn.run("map", input, "--out", earlier, "--set", "carmen.scaners=all"), "scanners");
        assertRefused(WarmCairn.run("map", input, "--out", input.resolve("out")), "clean.log/out", "cannot write");
        assertRefused(
                WarmCairn.run(
                        "simulate",
                        "--world",
                        "loop",
                        "--out",
                        earlier.resolve("map.pgm"),
                        "--set",
                        "simulator.tours=0"),
                "simulator.tours");
    }

    private void assertRefused(String content, String... fragments) throws IOException {
        assertRefused(
                WarmCairn.run("map", Files.writeString(folder.resolve("input"), content), "--out", earlier), fragments);
    }

    private static void assertRefused(Outcome outcome, String... fragments) throws IOException {
        assertThat(outcome.refused(fragments).err().lines().filter(line -> !line.startsWith("mapping:")))
                .hasSize(1);
        assertThat(contents(earlier).equals(earlierFiles))
                .as("earlier output is whole")
                .isTrue();
    }

    private static Map<String, String> contents(Path directory) throws IOException {
        Map<String, String> files = new TreeMap<>();
        for (String name : directory.toFile().list()) {
            files.put(name, Files.readString(directory.resolve(name), StandardCharsets.ISO_8859_1));
        }
        return files;
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }
}
