package org.cairn.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.cairn.system.acme.AcmeBackend;
import org.cairn.testing.Await;
import org.cairn.testing.Cairn;
import org.cairn.testing.Chromium;
import org.cairn.testing.RunningHome;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The web console in real Chromium. Each test has a container of its own, and ends with a quiet browser console. */
class ConsoleIT {
    private static final String BACKEND = "[data-role=backend] ";

    @TempDir
    static Path downloads;

    private static Chromium page;

    @TempDir
    Path folder;

    @BeforeAll
    static void openBrowser() {
        assumeTrue(
                Chromium.isInstalled() || "true".equals(System.getenv("CI")),
                "Needs chromium and chromedriver on the PATH");
        page = new Chromium(downloads);
    }

    @AfterAll
    static void closeBrowser() {
        if (page != null) {
            page.close();
        }
    }

    @BeforeEach
    void leaveTheLastPage() {
        page.visit("about:blank");
        page.complaints();
    }

    @Test
    void anIntegratorWatchesALogBeingMappedAndSteersIt() throws Exception {
        Path log = folder.resolve("<b>office.log");
        Cairn.built()
                .run("simulate", "--world", "office", "--seed", 1, "--out", log)
                .succeeded();
        try (RunningHome container = RunningHome.start(folder.resolve("home"), "--rate", 4)) {
            page.visit(container.link());
            page.awaitText("#notice", "No scans yet");
            assertThat(page.evaluate("return location.href")).isEqualTo("http://127.0.0.1:" + container.port() + "/");

            page.press("[name=source]", log.toString(), Keys.ENTER);
            seeTheMapGrow();
            toggleAFilter(container);
            installShadowAndSwap(container);
            changeAnOption(container);
            seeAQuarantine();
            disableALoop(container);
            giveThePoseAndLocalise(container);
            downloadTheMap();

            assertThat(page.text("[data-role=sensor]")).contains("<b>office.log");
            assertThat(page.count("b, img[src=x]")).isZero();
            assertThat(page.complaints()).isEmpty();
        }
    }

    @Test
    void anExplorersGoalIsShownUntilItIsStopped() {
        try (RunningHome container = RunningHome.start(folder, "sim:building", "--explorer", "frontier")) {
            page.visit(container.link());
            page.await("#map[data-goal=true]");
            page.click("#stop-exploring");
            page.await("#map[data-goal=false]");
            assertThat(container.active("explorer")).isEqualTo("none");
            assertThat(page.complaints()).isEmpty();
        }
    }

    @Test
    void aLostRobotIsShownAtEachPlaceWhereItMayBe() throws IOException {
        Path plan = Plans.twinRooms(folder);
        try (RunningHome container =
                RunningHome.start(folder.resolve("home"), "sim:" + Plans.room(folder), "--localize", plan)) {
            page.visit(container.link());
            page.awaitText("#summary", "Lost");
            Await.until(
                    "two hypotheses on the map",
                    () -> page.evaluate("return document.querySelector('#map').dataset.hypotheses >= 2")
                            .equals("true"));
            assertThat(page.complaints()).isEmpty();
        }
    }

    @Test
    void onASmallScreenAProblemIsShownAndItsSwapUndone() throws IOException {
        try (RunningHome container = RunningHome.start(
                folder,
                "--rate=0",
                "--places=none",
                "--filters=none",
                "--set=mapper.probation=false",
                "--set=simulator.drift=8",
                "--set=simulator.tours=2",
                "--set=simulator.scansPerSecond=3")) {
            container.call("PUT", "/api/roles/frontend", Map.of("plugin", "odometry"));
            container.call("POST", "/api/sources", Map.of("source", "sim:loop"));
            page.resize(1024, 768);
            page.visit(container.link());
            page.await("[data-verdict]:not([data-verdict=good])");
            page.awaitText("[data-plugin=proximity] .try", "Shadow");
            Files.write(Path.of("target/console-pipeline.png"), page.screenshot());
            page.click("#verdict button");
            page.click("#problems button");
            assertThat(page.text("#event-list")).containsPattern("took over.*\\d:\\d\\d:\\d\\d");
            Files.write(Path.of("target/console-problems.png"), page.screenshot());

            page.click("#tab-bundles");
            page.click("[data-bundle='org.cairn.frontends.odometry'] button");
            assertThat(page.answer(false)).contains("Uninstall");
            assertThat(container.active("frontend")).isEqualTo("odometry");
            page.click("#tab-history");
            page.click("[aria-label='Undo step 1']");
            page.answer(true);
            page.awaitText("#toasts", "Undid step 1");
            assertThat(page.evaluate("""
        const box = (selector) => document.querySelector(selector).getBoundingClientRect();
        return box("#toasts").right <= box("aside").left && box("#map").right <= box("aside").left
            && box("#map").bottom <= innerHeight;""")).isEqualTo("true");
            page.await("[data-verdict=good]");
            Files.write(Path.of("target/console-history.png"), page.screenshot());
            assertThat(page.complaints()).isEmpty();
        } finally {
            page.resize(1440, 1000);
        }
    }

    @Test
    void thePageFindsItsContainerAgainAfterARestart() {
        try (RunningHome container = RunningHome.start(folder, "sim:office", "--rate", 4)) {
            page.visit(container.link());
            page.awaitText("#summary", "Mapping");
            page.evaluate("window.sameDocument = true");
            container.terminate();
        }
        page.awaitText("#notice", "Disconnected");
        try (RunningHome container = RunningHome.start(folder, "--rate", 4, "--backend", "none")) {
            page.await("[data-link=up] " + BACKEND + ".active[data-plugin=none]");
            seeTheMapGrow();
            assertThat(page.evaluate("return window.sameDocument")).isEqualTo("true");
        }
    }

    @Test
    void injectedScriptAndPagesFromElsewhereCanDoNothing() throws IOException {
        HttpServer elsewhere = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        elsewhere.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write("<!doctype html><title>Elsewhere</title>".getBytes(UTF_8));
            exchange.close();
        });
        elsewhere.start();
        try (RunningHome container = RunningHome.start(folder)) {
            String origin = "http://127.0.0.1:" + container.port();
            page.visit(origin);
            page.awaitText("#notice", "Not signed in");
            page.visit(container.link());
            page.await("[data-link=up]");
            assertThat(page.evaluate("""
                            const script = Object.assign(document.createElement("script"), { text: "window.ran = true" });
                            document.body.append(script);
                            return window.ran === true;""")).isEqualTo("false");

            page.visit("http://127.0.0.1:" + elsewhere.getAddress().getPort());
            String attempts = page.evaluate("""
                    const [origin, token] = arguments;
                    const frame = Object.assign(document.createElement("iframe"), { src: origin });
                    const framed = new Promise((loaded) => (frame.onload = loaded));
                    document.body.append(frame);
                    return framed.then(() => Promise.allSettled([
                      fetch(origin + "/api/stop", { method: "POST", mode: "no-cors", credentials: "include" }),
                      fetch(origin + "/api/stop", { method: "POST", headers: { Authorization: "Bearer " + token } }),
                      fetch(origin + "/api/status", { headers: { Authorization: "Bearer " + token } }),
                    ])).then((all) => all.map((one) => one.status).join());""", origin, container.token());
            assertThat(attempts).isEqualTo("rejected,rejected,rejected");
            assertThat(page.complaints()).anyMatch(complaint -> complaint.contains("frame-ancestors"));
            assertThat(container.status().get("state").asText()).isEqualTo("idle");
        } finally {
            elsewhere.stop(0);
        }
    }

    private static void seeTheMapGrow() {
        Supplier<Integer> tiles =
                () -> Integer.valueOf(page.evaluate("return document.querySelector('#map').dataset.tiles"));
        Await.until("a grid", () -> tiles.get() > 0);
        int first = tiles.get();
        Await.until("a larger grid", () -> tiles.get() > first);
        String whiteFloor = page.evaluate("""
                const map = document.querySelector("#map");
                const pixels = map.getContext("2d").getImageData(0, 0, map.width, map.height).data.buffer;
                return new Uint32Array(pixels).filter((pixel) => pixel === 0xffffffff).length;""");
        assertThat(Integer.parseInt(whiteFloor)).isGreaterThan(1000);
    }

    private static void toggleAFilter(RunningHome container) {
        String body = "[data-role=filters] [data-plugin=body]";
        page.click(body + ".active .use");
        page.await(body + ":not(.active)");
        assertThat(container.active("filters")).isEqualTo("mount,timing");
        page.click(body + " .use");
        page.await(body + ".active");
        assertThat(container.active("filters")).isEqualTo("mount,body,timing");
    }

    private void installShadowAndSwap(RunningHome container) throws Exception {
        page.press("#tab-pipeline", Keys.ARROW_LEFT);
        page.press("#tab-events", Keys.ARROW_LEFT);
        page.press(
                "#jar",
                Files.write(folder.resolve("acme.jar"), AcmeJar.of("1.0.0")).toString());
        page.awaitText("[data-bundle='" + AcmeJar.NAME + "']", AcmeBackend.MARKUP);

        page.click("#tab-pipeline");
        page.click(BACKEND + "[data-plugin=acme] .try");
        page.awaitText(".trial", "Apart now");
        container.await(
                "the shadow at work", status -> status.at("/shadow/scans").asInt() > 0);
        page.click(".trial .end");
        container.await("the shadow's end", status -> !status.has("shadow"));

        page.press(BACKEND + "[data-plugin=acme] .use", Keys.ENTER);
        page.await(BACKEND + ".active[data-plugin=acme]");
        assertThat(container.active("backend")).isEqualTo("acme");
        page.await("#chi2 line.swap");
    }

    private static void changeAnOption(RunningHome container) {
        page.click("[aria-label='Options of acme']");
        page.awaitText("#options-form", "Reach, m");
        assertThat(page.text("#options-form")).contains(AcmeBackend.MARKUP, "0.1 to 10", "default 2");

        page.fill("#option-reachMetres", "<b>400");
        page.press("#option-reachMetres", Keys.ENTER);
        page.awaitText("#refusal", "'<b>400' is not allowed");
        assertThat(container.status().at("/figures/acme/reach").asDouble()).isEqualTo(2);

        page.fill("#option-reachMetres", "4");
        page.press("#option-reachMetres", Keys.ENTER);
        container.await(
                "the new option", status -> status.at("/figures/acme/reach").asDouble() == 4);
    }

    private static void seeAQuarantine() throws Exception {
        page.evaluate("""
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([Uint8Array.from(atob(arguments[0]), (c) => c.charCodeAt(0))], "acme.jar"));
                document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));""", Base64.getEncoder().encodeToString(AcmeJar.faulty("1.1.0")));
        page.click("#tab-events");
        page.awaitText("#events", "the matrix is singular " + AcmeBackend.MARKUP);
    }

    private static void disableALoop(RunningHome container) {
        page.click("#tab-loops");
        page.click("#loops .reveal");
        page.click("#picked button:not(.primary)");
        page.await("#picked[hidden]");
        // Revealing put a closure in the middle of the map, which is where a click on it lands.
        page.click("#map");
        page.click("#picked .primary");
        page.awaitText("#picked", "disabled");
        assertThat(container.get("/api/loops").findValuesAsText("enabled")).contains("false");
    }

    private static void giveThePoseAndLocalise(RunningHome container) {
        page.click("#tab-pipeline");
        page.click("[data-role=localizer] [data-plugin=none] .use");
        page.await("[data-role=localizer] .active[data-plugin=none]");
        page.click("#mode-localize");
        page.awaitText("#toasts .refusal", "fixed");
        page.click(BACKEND + "[data-plugin=cholesky] .use");
        page.await(BACKEND + ".active[data-plugin=cholesky]");
        page.click("#mode-localize");
        container.await("localising", status -> status.get("mode").asText().equals("localize"));
        page.click("#place");
        page.click("#map");
        page.click("#pose .primary");
        page.awaitText("#toasts", "looked for there");
    }

    private static void downloadTheMap() throws IOException {
        page.click("#download");
        Await.until("the download", () -> downloads.resolve("map.zip").toFile().length() > 0);
        try (ZipFile zip = new ZipFile(downloads.resolve("map.zip").toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName)).contains("map.cairn", "map.pgm", "map.png", "map.yaml");
        }
    }
}
