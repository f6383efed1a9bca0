package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.formats.trajectory.Tum;
import org.cairn.lib.text.InputSource;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.launcher.WarmCairn;
import org.cairn.testing.Await;
import org.cairn.testing.Cairn;
import org.cairn.testing.Chromium;
import org.cairn.testing.MapOutput;
import org.cairn.testing.Outcome;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** {@code cairn compare} as an integrator and a vendor use it. */
class CompareIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)> \"&'";

    @TempDir
    static Path inputs;

    private static Path withTruth;
    private static Path without;

    @TempDir
    Path out;

    @BeforeAll
    static void record() throws IOException {
        withTruth = Files.copy(Drive.LOG, inputs.resolve("monday.front.log"));
        OutputFiles.replace(
                inputs.resolve("monday.tum"),
                file -> Tum.write(
                        Trajectory.read(InputSource.of(Drive.LOG), warning -> {})
                                .poses(),
                        file));
        without = inputs.resolve(MARKUP + ".log");
        WarmCairn.run(
                        "simulate",
                        "--world",
                        "loop",
                        "--seed",
                        2,
                        "--set",
                        "simulator.speedMetresPerSecond=1",
                        "--out",
                        without)
                .succeeded();
    }

    @Test
    void itRanksGoesOnWhereItStoppedAndShowsItsMaps() throws Exception {
        String blind = "<b>blind=--frontend odometry --places none --refiner none";
        Outcome first = compare(withTruth, without, inputs.resolve("monday.tum"), "--try", blind, "--try", "usual=")
                .succeeded();
        assertThat(first.out()).containsSubsequence("usual", "better on 2 and worse on 0 of 2", "<b>blind");
        JsonNode report = report();
        assertThat(report.get("ranking").toString()).isEqualTo("[\"usual\",\"<b>blind\"]");
        assertThat(report.findValuesAsText("by")).containsExactly("truth", "quality");
        Path alone = out.resolve("alone");
        Cairn.built().run("map", withTruth, "--out", alone).succeeded();
        assertThat(out.resolve(report.at("/inputs/0/runs/1/folder").asText()).resolve("trajectory.tum"))
                .hasSameBinaryContentAs(alone.resolve("trajectory.tum"));

        // As if it had been killed during that run.
        Files.delete(out.resolve(report.at("/inputs/1/runs/1/folder").asText()).resolve("result.json"));
        Outcome again = compare(
                withTruth,
                without,
                "--try",
                "renamed=",
                "--try",
                "same=",
                "--try",
                blind,
                "--by",
                "quality",
                "--threshold",
                50);
        assertThat(again.exitCode()).isOne();
        assertThat(again.err()).contains("6 runs, 5 of them known", "worse than renamed");
        assertThat(again.out()).contains("too small to mean anything");
        Document junit = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(out.resolve("junit.xml").toFile());
        assertThat(List.of(
                        junit.getElementsByTagName("testcase").getLength(),
                        junit.getElementsByTagName("failure").getLength()))
                .containsExactly(6, 2);

        try (Chromium page = browse()) {
            assertThat(page.text(".rows")).contains(MARKUP, "<b>blind");
            assertThat(page.count("img[src=x], script")).isZero();
            Await.until(
                    "the open row's pictures",
                    () -> page.evaluate(
                                    "return [...document.querySelectorAll('[open] img')].filter(img => img.naturalWidth > 0).length")
                            .equals("7"));
            assertThat(page.complaints()).isEmpty();
        }
    }

    @Test
    void aRunThatCrashesHangsOrRunsOutOfMemoryIsOneFailedRow() throws Exception {
        List<Object> arguments = new ArrayList<>(List.of(withTruth, "--timeout", 15, "--memory", 200));
        List<String> faults = List.of("crash", "hang", "memory", "update", "none");
        for (String fault : faults) {
            Path jar = Files.write(
                    out.resolve(fault + " version.jar"),
                    AcmeJar.of("1.0." + faults.indexOf(fault), Map.of("Acme-Fault", fault)));
            arguments.addAll(List.of("--try", fault + "=--bundle '" + jar + "' --backend acme"));
        }
        compare(arguments.toArray()).succeeded();
        assertThat(report().at("/ranking/0").asText()).isEqualTo("none");
        assertThat(report().findValuesAsText("failure"))
                .satisfiesExactly(
                        crash -> assertThat(crash).contains("exit code 9"),
                        hang -> assertThat(hang).contains("15 s"),
                        memory -> assertThat(memory).contains("out of memory"),
                        thrown -> assertThat(thrown).contains("acme is quarantined", "singular"));
    }

    @Test
    void aSweepTriesEachValueAndBadFlagsAreRefusedBeforeAnyRun() {
        compare(withTruth, "--try", "a=--backedn sgd").refused("--try a", "--backedn");
        compare(inputs.resolve("absent.log"), "--try", "a=").refused("absent.log");
        assertThat(out).isEmptyDirectory();
        compare(withTruth, "--sweep", "scan-graph.keyframeMetres=0.3,2", "--jobs", 1)
                .succeeded();
        assertThat(report().findValuesAsText("name"))
                .containsExactly("scan-graph.keyframeMetres=0.3", "scan-graph.keyframeMetres=2");
        assertThat(report().findValuesAsText("error_m")).doesNotHaveDuplicates();
    }

    @Test
    void aStoredMapIsMappedAgainUnlessItsRangesAreForgotten() {
        WarmCairn.run("map", withTruth, "--out", out.resolve("one")).succeeded();
        WarmCairn.run("map", without, "--resume", out.resolve("one/map.cairn"), "--out", out.resolve("two"))
                .succeeded();
        WarmCairn.run("map", out.resolve("two/map.cairn"), "--out", out.resolve("again"))
                .succeeded();
        List<MapOutput.Stamped> before = new MapOutput(out.resolve("two")).trajectory();
        assertThat(new MapOutput(out.resolve("again")).trajectory())
                .zipSatisfy(
                        before,
                        (now, then) -> assertThat(Math.hypot(now.x() - then.x(), now.y() - then.y()))
                                .isLessThan(0.03));

        WarmCairn.run(
                        "map",
                        "sim:loop",
                        "--set",
                        "simulator.tours=2",
                        "--set",
                        "mapper.lifelong=true",
                        "--out",
                        out.resolve("lifelong"))
                .succeeded();
        WarmCairn.run("map", out.resolve("lifelong/map.cairn"), "--out", out).refused("forgotten");
    }

    @Test
    void theReportStaysUsableWithTwoThousandRows() throws IOException {
        compare(withTruth, "--try", "usual=", "--try", "coarse=--refiner none").succeeded();
        Path list = Files.write(
                out.resolve("parts.txt"),
                IntStream.range(0, 2000)
                        .mapToObj(row -> ". robot " + row + MARKUP)
                        .toList());
        Cairn.built()
                .run("compare-join", list, "--try", "usual=", "--try", "coarse=--refiner none")
                .succeeded();
        try (Chromium page = browse()) {
            assertThat(page.count("details")).isEqualTo(2000);
            assertThat(page.count("details[open]")).isOne();
            assertThat(page.count("img:not([loading=lazy])")).isZero();
            assertThat(page.count("circle")).isLessThan(1000);
            page.click("details:last-child summary");
            Await.until(
                    "the last row's map",
                    () -> page.evaluate(
                                    "return document.querySelector('details:last-child[open] img').naturalWidth > 0")
                            .equals("true"));
        }
    }

    private Outcome compare(Object... arguments) {
        return Cairn.built()
                .run(Stream.concat(Stream.of("compare", "--out", out), Stream.of(arguments))
                        .toArray());
    }

    private JsonNode report() {
        return MapOutput.json(out.resolve("compare.json"));
    }

    private Chromium browse() {
        assumeTrue(
                Chromium.isInstalled() || "true".equals(System.getenv("CI")),
                "Needs chromium and chromedriver on the PATH");
        Chromium page = new Chromium(inputs);
        page.visit(out.resolve("index.html").toUri().toString());
        return page;
    }
}
