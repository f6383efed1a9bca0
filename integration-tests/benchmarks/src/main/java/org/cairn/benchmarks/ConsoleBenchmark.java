package org.cairn.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.testing.Chromium;
import org.cairn.testing.RunningHome;

/** How soon the console shows a large map, and what open consoles cost mapping. */
final class ConsoleBenchmark implements Benchmark {
    private static final int PAIRS = 3;
    /** The one home whose map is finished, to be drawn. */
    private static final String KEPT = "alone-0";

    private static final int READING_CONSOLES = 4;
    private static final long POLL_MILLIS = 200;
    private static final long OPENING_MILLIS = 1000;
    private static final int STALLED_BUFFER_BYTES = 4096;

    /** The page asks for its scene at each poll, and for the status and the plug-ins at these multiples. */
    private static final int STATUS_POLLS = 5;

    private static final int PLUGIN_POLLS = 15;

    @Override
    public String title() {
        return "The web console";
    }

    @Override
    public void run(Bench bench, Page page) throws Exception {
        page.text("""
                `cairn run --rate 0` maps mit-killian as fast as it can, in turn with no console and with five that \
                were opened a second before. The time runs from adding the source to the last pose. Four of the consoles \
                are threads that make the page's requests at the page's pace, since a browser belongs on another machine \
                than the robot's. The fifth asks for the whole scene at that pace, and reads nothing. Scans queue \
                throughout such a run, so the container redraws the grid [only rarely](../console.md#what-it-costs). The \
                log is from Radish, by M. Bosse and J. Leonard.""");
        Path log = bench.plainLog("mit-killian");
        double[] alone = new double[PAIRS];
        double[] watched = new double[PAIRS];
        Page.Table table = page.table("Pair", "No console, s", "Five consoles, s");
        for (int pair = 0; pair < PAIRS; pair++) {
            alone[pair] = secondsToMap(bench.scratch("alone-" + pair), log, false);
            watched[pair] = secondsToMap(bench.scratch("watched-" + pair), log, true);
            table.row(pair + 1, alone[pair], watched[pair]);
        }
        double percent = 100 * (Bench.median(watched) / Bench.median(alone) - 1);
        page.target(
                "Five consoles, one stalled, slow mapping by under 10%", Page.number(percent, 2) + "%", percent < 10);

        if (!Chromium.isInstalled()) {
            page.text("Chromium was absent from this run, so the time to draw the map was not measured.");
            return;
        }
        page.text("""
                A container is then started on the finished map, and a running headless Chromium with no GPU opens its link on the \
                same machine. The time runs from the start of navigation to the frame after the whole map is drawn. For \
                the first page the container has to draw the grid from its scans; the second finds it ready.""");
        try (Chromium browser = new Chromium(bench.scratch("browser"));
                RunningHome container = RunningHome.start(bench.scratch(KEPT))) {
            double first = secondsToDraw(browser, container);
            double second = secondsToDraw(browser, container);
            page.target(
                    "mit-killian is drawn within 2 s of opening",
                    Page.number(first, 2) + " s for the first page, " + Page.number(second, 2) + " s for the second",
                    Math.max(first, second) < 2);
        }
    }

    private static double secondsToMap(Path home, Path log, boolean watched) throws Exception {
        ExecutorService consoles = Executors.newCachedThreadPool();
        try (RunningHome container = RunningHome.start(home, "--rate", 0, "--refiner", "none")) {
            List<Future<?>> open = new ArrayList<>();
            for (int i = 0; watched && i <= READING_CONSOLES; i++) {
                boolean stalled = i == READING_CONSOLES;
                open.add(consoles.submit(() -> stalled ? stall(container) : watch(container)));
            }
            Thread.sleep(OPENING_MILLIS);
            long start = System.nanoTime();
            container.call("POST", "/api/sources", Map.of("source", log.toString()));
            container.awaitEndOfInput();
            double seconds = (System.nanoTime() - start) / 1e9;
            for (Future<?> console : open) {
                if (console.isDone()) {
                    throw new IllegalStateException("A console ended early with " + console.get());
                }
            }
            if (home.endsWith(KEPT)) {
                container.terminate();
            }
            return seconds;
        } finally {
            consoles.shutdownNow();
        }
    }

    private static Void watch(RunningHome container) throws IOException, InterruptedException {
        String cursor = "";
        for (int poll = 0; ; poll++) {
            // The answer starts {"cursor":"...", and parsing the rest would be the browser's work.
            cursor = fetch(container, "/console/scene?since=" + cursor).split("\"", 5)[3];
            if (poll % STATUS_POLLS == 0) {
                fetch(container, "/api/status");
            }
            if (poll % PLUGIN_POLLS == 0) {
                fetch(container, "/api/plugins");
            }
            Thread.sleep(POLL_MILLIS);
        }
    }

    /** Asks for the whole scene at each poll and reads nothing, so its answers back up in the container. */
    private static Void stall(RunningHome container) throws IOException, InterruptedException {
        String request = "GET /console/scene HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer " + container.token()
                + "\r\n\r\n";
        try (Socket socket = new Socket()) {
            socket.setReceiveBufferSize(STALLED_BUFFER_BYTES);
            socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), container.port()));
            while (true) {
                socket.getOutputStream().write(request.getBytes(UTF_8));
                Thread.sleep(POLL_MILLIS);
            }
        }
    }

    private static String fetch(RunningHome container, String path) throws IOException {
        try (InputStream answer = container.open(path)) {
            return new String(answer.readAllBytes(), UTF_8);
        }
    }

    private static double secondsToDraw(Chromium browser, RunningHome container) {
        browser.visit("about:blank");
        browser.visit(container.link());
        return Double.parseDouble(browser.evaluate("""
                return new Promise((done) => {
                  const look = () => Number(document.querySelector("#map").dataset.tiles) > 0
                    ? requestAnimationFrame(() => done(performance.now() / 1000))
                    : requestAnimationFrame(look);
                  look();
                });"""));
    }
}
