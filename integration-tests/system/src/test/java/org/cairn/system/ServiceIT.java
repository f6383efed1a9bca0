package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cairn.system.acme.AcmeBackend;
import org.cairn.testing.Await;
import org.cairn.testing.RunningHome;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** What an unattended container tells its monitor, its log and its operator. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ServiceIT {
    private Path home;
    private RunningHome container;

    @BeforeAll
    void start(@TempDir Path folder) {
        home = folder;
        container = RunningHome.start(home, "sim:office");
    }

    @AfterAll
    void stop() {
        container.close();
    }

    @Test
    @Order(1)
    void theSecondTokenReadsHealthAndMetricsAndNothingElse() throws Exception {
        container.await("scans", status -> status.get("scans_used").asInt() > 5);
        assertThat(asMonitor("GET", "health").body()).contains("\"status\":\"ok\"");
        HttpResponse<String> metrics = asMonitor("GET", "metrics");
        assertThat(metrics.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/plain; version=0.0.4");
        assertThat(metrics.body())
                .containsPattern("\ncairn_scans_used_total [1-9]")
                .containsPattern("_bucket\\{le=\"\\+Inf\"} [1-9]")
                .contains("role=\"backend\",plugin=\"cholesky\"");
        assertThat(metrics.body().lines())
                .allMatch(line -> line.matches("# (HELP|TYPE) cairn_\\w+ .+|cairn_\\w+(\\{.+})? [-\\d.E]+"));
        assertThat(asMonitor("POST", "stop").statusCode()).isEqualTo(403);
        assertThat(asMonitor("GET", "map.zip").statusCode()).isEqualTo(403);
    }

    @Test
    @Order(0)
    void aWarningGoesWithItsCause() throws IOException {
        for (String name :
                List.of("etc/mapper.cfg", "etc/cairn.mapper.conf", "etc/cairn.icp.cfg", "deploy/empty.jar")) {
            Path file = Files.writeString(home.resolve(name), "maxRangeMetres = 20\n");
            container.await(name, status -> status.get("warnings").toString().contains(name));
            Files.delete(file);
            container.await("no warning", status -> status.get("warnings").isEmpty());
        }
    }

    @Test
    @Order(2)
    void aPoseThatDoesNotFitIsNotAppliedAndSaysWhy() {
        String answer = container
                .call("PUT", "/api/pose", Map.of("x_m", 4, "y_m", 3, "theta_rad", 2))
                .get("message")
                .asText();
        assertThat(answer).contains("was not applied: ");
        int scans = container.status().get("scans_used").asInt();
        assertThat(container
                        .await("more scans", status -> status.get("scans_used").asInt() > scans + 1)
                        .get("warnings")
                        .toString())
                .contains(answer);
        assertThat(container.get("/api/history").findValuesAsText("kind")).containsExactly("recording");
    }

    @Test
    @Order(3)
    void anUpgradeNamesItsVersionsAndAQuarantineKeepsItsTrace() throws Exception {
        container.call("POST", "/api/bundles", AcmeJar.of("1.0.0"));
        container.call("PUT", "/api/roles/backend", Map.of("plugin", "acme"));
        assertThat(install(AcmeJar.faulty("1.1.0"))).contains("1.1.0 in place of 1.0.0");
        container.process().awaitOutput("acme 1.1.0 took over from 1.0.0");
        JsonNode status =
                container.await("a quarantine", now -> !now.get("quarantines").isEmpty());
        assertThat(status.at("/quarantines/0/stack_trace").asText()).contains("\tat " + AcmeBackend.class.getName());
        Await.until("the trace in the log", () -> log().contains(" at " + AcmeBackend.class.getName()));
        assertThat(log())
                .containsPattern("(?m)^\\d{4}-\\S+Z WARN cairn: acme is quarantined")
                .doesNotContain(container.token());
    }

    @Test
    @Order(4)
    void losingAnActivePluginIsSaidAndWithNoSensorTheStateIsIdle() throws Exception {
        container.call("DELETE", "/api/bundles/acme", Map.of());
        container.call("PUT", "/api/roles/backend", Map.of("plugin", "cholesky"));
        String shipped = "org.cairn.sensors.simulator";
        assertThat(install(AcmeJar.of("1.0.0", Map.of("Bundle-SymbolicName", shipped))))
                .contains("removes simulator, which was the active sensor");
        container.awaitEndOfInput();
        assertThat(asMonitor("GET", "health").body()).contains("degraded", "simulator gives no scans");
    }

    private String install(byte[] jar) {
        return container.call("POST", "/api/bundles", jar).get("message").asText();
    }

    private String log() {
        return assertDoesNotThrow(() -> Files.readString(home.resolve("cairn.log")));
    }

    private HttpResponse<String> asMonitor(String method, String route) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + container.port() + "/api/" + route))
                .header(
                        "Authorization",
                        "Bearer "
                                + Files.readString(home.resolve("monitor-token"))
                                        .strip())
                .method(method, HttpRequest.BodyPublishers.noBody())
                .build();
        return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    }
}
