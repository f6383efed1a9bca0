package org.cairn.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.PoseConsumer;
import org.cairn.testing.RunningHome;
import org.cairn.testing.RunningHome.Answer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One container that has mapped a simulated loop, and what its API does and refuses. */
class HttpApiIT {
    @TempDir
    static Path folder;

    private static RunningHome container;

    @BeforeAll
    static void mapALoop() {
        container = RunningHome.start(folder.resolve("a home"), "sim:loop", "--rate", 0, "--set", "simulator.tours=2");
        container.awaitEndOfInput();
    }

    @AfterAll
    static void stop() {
        container.close();
    }

    @Test
    void requestsWithNoTokenAWrongTokenOrAForeignOriginChangeNothing() throws Exception {
        String host = "Host: 127.0.0.1:" + container.port() + "\r\n";
        String token = "Authorization: Bearer " + container.token() + "\r\n";
        Map<String, Integer> intruders = Map.of(
                host,
                401,
                host + "Authorization: Bearer " + "0".repeat(64) + "\r\n",
                401,
                host + "Authorization: Bearer \r\n",
                401,
                host + token + "Origin: http://elsewhere.example\r\n",
                403,
                host + token + "Origin: http://127.0.0.1:" + (container.port() + 1) + "\r\n",
                403,
                host + token + "Origin: null\r\n",
                403,
                "Host: elsewhere.example:" + container.port() + "\r\n" + token,
                403,
                "Host: 127.0.0.1.elsewhere.example\r\n" + token,
                403,
                token,
                403);
        int loop = container.get("/api/loops").at("/loops/0/id").asInt();
        Map<String, byte[]> requests = new HashMap<>(Map.of("POST /api/bundles", AcmeJar.of("1.0.0")));
        """
        GET /api/status
        GET /api/poses
        GET /api/map.zip
        GET /console/scene
        PUT /api/roles/backend {"plugin":"none"}
        PUT /api/shadow {"role":"matcher","plugin":"correlative"}
        POST /api/options/icp {"maxIterations":3}
        DELETE /api/bundles/cholesky
        POST /api/sources {"source":"sim:office"}
        PUT /api/mode {"mode":"localize"}
        PUT /api/loops/%d {"enabled":false}
        POST /api/save {"folder":"%s"}
        POST /api/stop
        """.formatted(loop, folder.resolve("stolen"))
                .lines()
                .map(line -> (line + " ").split(" ", 3))
                .forEach(words -> requests.put(words[0] + " " + words[1], words[2].getBytes(UTF_8)));

        String before = state();
        for (Map.Entry<String, Integer> intruder : intruders.entrySet()) {
            for (Map.Entry<String, byte[]> request : requests.entrySet()) {
                assertThat(raw(request.getKey(), intruder.getKey(), request.getValue()))
                        .as(request.getKey() + " with " + intruder.getKey())
                        .startsWith("HTTP/1.1 " + intruder.getValue());
            }
        }
        assertThat(state()).isEqualTo(before);
        assertThat(folder.resolve("stolen")).doesNotExist();
        assertThat(raw(
                        "GET /api/status",
                        "Host: localhost:9000\r\nOrigin: http://localhost:9000\r\n" + token,
                        new byte[0]))
                .as("its own page, through a tunnel")
                .startsWith("HTTP/1.1 200");
    }

    @Test
    void theTokenIsForItsOwnerAloneAndTheOnlyPortIsOnLoopback() throws IOException {
        Path token = folder.resolve("a home/token");
        assertThat(token).content().isEqualToIgnoringNewLines(container.token());
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(token)))
                .isEqualTo("rw-------");

        Path process = Path.of("/proc/" + container.process().process().pid());
        assumeTrue(Files.exists(process), "Listing a process's sockets needs Linux");
        List<String> listening = new ArrayList<>();
        String descriptors = descriptorsOf(process);
        for (String table : List.of("net/tcp", "net/tcp6")) {
            String rows = Files.exists(process.resolve(table)) ? Files.readString(process.resolve(table)) : "";
            Matcher listener =
                    Pattern.compile(": (\\S+) \\S+ 0A(?: +\\S+){5} +(\\d+)").matcher(rows);
            while (listener.find()) {
                if (descriptors.contains("socket:[" + listener.group(2) + "]")) {
                    listening.add(listener.group(1));
                }
            }
        }
        assertThat(listening).singleElement().asString().endsWith("0100007F:%04X".formatted(container.port()));
    }

    @Test
    void oversizedAndMalformedRequestsAreRefusedWithTheirCause() throws IOException {
        String headers = "Host: localhost\r\nAuthorization: Bearer " + container.token() + "\r\n";
        assertThat(raw("POST /api/bundles", headers + "Content-Length: 67108865\r\n", new byte[0]))
                .startsWith("HTTP/1.1 413")
                .contains("Connection: close");
        assertRefused(container.send("PUT", "/api/mode", new byte[65_537]), 413, "limit");
        assertRefused(container.send("PUT", "/api/mode", "[".repeat(1000).getBytes(UTF_8)), 400, "nesting");
        assertRefused(container.send("PUT", "/api/mode", new byte[0]), 400, "not one JSON object");
        assertRefused(container.send("PUT", "/api/mode", Map.of("mdoe", "map")), 400, "Did you mean mode?");
        assertRefused(container.send("PUT", "/api/pose", Map.of("x_m", 1, "y_m", "2", "theta_rad", 0)), 400, "'y_m'");
        assertRefused(container.send("PUT", "/api/roles/backend", Map.of("plugin", "cholesy")), 400, "cholesky?");
        assertRefused(container.send("PUT", "/api/roles/sensor", Map.of("plugin", "carmen")), 400, "/api/sources");
        assertRefused(container.send("PUT", "/api/loops/x", Map.of("enabled", true)), 400, "id");
        assertRefused(container.send("POST", "/api/save", Map.of("folder", "here")), 400, "absolute");
        assertRefused(container.send("POST", "/api/status", Map.of()), 405, "GET");
        assertRefused(container.send("GET", "/api/nothing", new byte[0]), 404, "no such route");
        assertRefused(container.send("GET", "/console/..%2FMETA-INF%2FMANIFEST.MF", new byte[0]), 404, "no such file");
    }

    @Test
    void anOperatorDisablesEnablesAndAddsLoopClosures() {
        // Midway through the second tour a closure joins keyframes with one view. At its ends they face apart.
        JsonNode loops = container.get("/api/loops").get("loops");
        JsonNode loop = loops.get(loops.size() / 2);
        int closures = container.status().get("loop_closures").asInt();

        container.ctl("loops", "disable", loop.get("id")).succeeded();
        assertThat(container.ctl("loops").succeeded().out())
                .containsPattern("(?m)^" + loop.get("id") + " .* false +true ");
        assertThat(container.status().get("loop_closures").asInt()).isEqualTo(closures - 1);

        container.call("PUT", "/api/loops/" + loop.get("id"), Map.of("enabled", true));
        container.ctl("loops", "add", loop.get("from"), loop.get("to")).succeeded();
        assertThat(container.status().get("loop_closures").asInt()).isEqualTo(closures + 1);
        assertThat(container.get("/api/loops").findValuesAsText("author"))
                .last()
                .isEqualTo("operator");
    }

    @Test
    void aSecondContainerOnTheHomeOrOnThePortIsRefused() {
        Cairn.built().run("run", "--home", folder.resolve("a home")).refused("already running");
        Cairn.built()
                .run("run", "--home", folder.resolve("other"), "--port", container.port())
                .refused("--port", "cannot listen");
        Cairn.built().run("ctl", "--home", folder.resolve("other"), "status").refused("no container is running");
    }

    @Test
    void thePoseStreamGivesEveryScanOnceThroughASwapAndEndsWithTheContainer() throws Exception {
        Path home = folder.resolve("streaming");
        try (RunningHome streaming = RunningHome.start(home, "--rate", 0, "--swap", "100:matcher=correlative");
                InputStream stalled = streaming.open("/api/poses")) {
            PoseConsumer consumer = new PoseConsumer(streaming);
            streaming.ctl("source", "sim:loop").succeeded();
            int scans = streaming.awaitEndOfInput().get("scans_used").asInt();
            streaming.ctl("stop").succeeded();

            streaming.process().await().succeeded();
            assertThat(consumer.all().stream().map(PoseConsumer.Received::scan))
                    .hasSizeGreaterThan(200)
                    .containsExactlyElementsOf(IntStream.range(0, scans).boxed().toList());
            assertThat(new MapOutput(home).report().get("swaps")).hasSize(1);
            assertThat(new MapOutput(home).trajectory()).hasSize(scans);
        }
    }

    private static void assertRefused(Answer answer, int status, String cause) {
        assertThat(answer.status()).as(answer.toString()).isEqualTo(status);
        assertThat(answer.body().get("error").asText()).contains(cause);
    }

    private static String state() {
        JsonNode status = container.status();
        return Stream.of("active", "mode", "options", "shadow", "scans_read", "loop_closures", "state")
                        .map(status::path)
                        .toList()
                + container.get("/api/plugins").toString();
    }

    private static String descriptorsOf(Path process) throws IOException {
        StringBuilder targets = new StringBuilder();
        for (File descriptor : process.resolve("fd").toFile().listFiles()) {
            try {
                targets.append(Files.readSymbolicLink(descriptor.toPath()));
            } catch (NoSuchFileException closedMeanwhile) {
                // A listening socket does not close.
            }
        }
        return targets.toString();
    }

    /** The status line for a request with exactly these headers, which HTTP clients would not let through. */
    private static String raw(String request, String headers, byte[] body) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), container.port())) {
            String length = body.length == 0 ? "" : "Content-Length: " + body.length + "\r\n";
            socket.getOutputStream().write((request + " HTTP/1.1\r\n" + headers + length + "\r\n").getBytes(UTF_8));
            socket.getOutputStream().write(body);
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
                    .lines()
                    .takeWhile(line -> !line.isEmpty())
                    .collect(Collectors.joining("\n"));
        }
    }
}
