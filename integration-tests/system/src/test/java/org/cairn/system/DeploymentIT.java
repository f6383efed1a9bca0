package org.cairn.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.cairn.testing.Await;
import org.cairn.testing.Cairn;
import org.cairn.testing.Running;
import org.cairn.testing.RunningHome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Bundles and options, handed in by the API and by the home's folders, and what a restart makes of them. */
class DeploymentIT {
    @TempDir
    Path home;

    @Test
    void aRefusedJarSaysWhyAndLeavesTheOldVersionAtWork() throws Exception {
        try (RunningHome container = RunningHome.start(home, "sim:office")) {
            container.call("POST", "/api/bundles", AcmeJar.of("1.0.0"));
            container.call("PUT", "/api/roles/backend", Map.of("plugin", "acme"));
            byte[] good = AcmeJar.of("2.0.0");
            byte[] damaged = good.clone();
            damaged[good.length / 2] ^= 1;

            assertRefused(container, Arrays.copyOf(good, good.length / 2), "corrupt");
            assertRefused(container, damaged, "corrupt");
            assertRefused(
                    container, AcmeJar.of("2.0.0", Map.of("-removeheaders", "Bundle-SymbolicName")), "no OSGi bundle");
            assertRefused(
                    container,
                    importing("org.cairn.api.*;version=\"[2,3)\""),
                    "it needs Cairn API 2.0.0, and this container has 1.");
            assertRefused(
                    container,
                    importing("com.acme.maths;version=\"[3.1,4)\""),
                    "it needs the package com.acme.maths 3.1.0, which no installed bundle offers");
            assertRefused(
                    container,
                    AcmeJar.of(
                            "2.0.0",
                            Map.of(
                                    "-noee",
                                    "true",
                                    "Require-Capability",
                                    "osgi.ee;filter:=\"(&(osgi.ee=JavaSE)(version=99))\"")),
                    "it needs Java 99, and this container runs on Java "
                            + Runtime.version().feature());
            assertRefused(container, AcmeJar.of("1.0.0", Map.of("Acme-Fault", "component")), "cannot be made");
            assertRefused(
                    container, AcmeJar.of("9.0.0", Map.of("Bundle-SymbolicName", "org.cairn.api")), "container itself");

            assertThat(container.status().get("swaps")).hasSize(1);
            awaitBackend(container, "acme 1.0.0");
            container.call("POST", "/api/bundles", AcmeJar.of("1.0.0", Map.of("Rebuilt", "yes")));
            container.await(
                    "the rebuilt jar at work", status -> status.get("swaps").size() > 1);
            awaitBackend(container, "acme 1.0.0");
            container.call("DELETE", "/api/bundles/" + AcmeJar.NAME, Map.of());
            awaitBackend(container, "cholesky 1.0.0");
        }
    }

    @Test
    void theHomesFoldersAreFollowedAndChoicesSurviveRestarts() throws Exception {
        Path jar = home.resolve("deploy/acme.jar");
        Path options = home.resolve("etc/cairn.acme.cfg");
        try (RunningHome container = RunningHome.start(home, "sim:office")) {
            put(options, "# For the warehouse\nreachMetres = 3\n".getBytes(UTF_8));
            put(jar, AcmeJar.of("1.0.0"));
            container.await(
                    "the options that waited for their plug-in",
                    status -> reach(status).equals("3"));
            container.call("PUT", "/api/roles/backend", Map.of("plugin", "acme"));
            container.call("PUT", "/api/roles/matcher", Map.of("plugin", "correlative"));
            put(jar, AcmeJar.of("1.1.0"));
            awaitBackend(container, "acme 1.1.0");

            container.ctl("set", "acme.reachMetres=4").succeeded();
            assertThat(options).hasContent("# For the warehouse\nreachMetres = 4\n");
            put(options, "reachMetres = 400\n".getBytes(UTF_8));
            put(jar, new byte[100]);
            awaitWarning(container, "cairn.acme.cfg:1: acme.reachMetres: '400' is not allowed");
            awaitWarning(container, "acme.jar: the file is corrupt");
            assertThat(container.status().at("/figures/acme/reach").asDouble()).isEqualTo(4);
            container.terminate();
        }
        try (RunningHome container = RunningHome.start(home)) {
            JsonNode status = container.await(
                    "the remembered source", now -> now.get("scans_used").asInt() > 0);
            assertThat(reach(status)).isEqualTo("4");
            awaitBackend(container, "acme 1.1.0");
        }
        Files.delete(jar);
        try (RunningHome container = RunningHome.start(home)) {
            awaitWarning(container, "acme is no longer installed");
            assertThat(container.active("backend")).isEqualTo("cholesky");
            assertThat(container.active("matcher")).isEqualTo("correlative");
        }
    }

    @Test
    void gogoOffersTheSameVerbsAndConfigurationAdminReachesTheRun() throws Exception {
        Path jar = Files.write(home.resolve("acme.jar"), AcmeJar.of("1.0.0"));
        String script = "install file:" + jar + "\n" + """
                cairn:use matcher correlative
                cairn:set mapper.maxRangeMetres=12.5
                cairn:use backend nonesuch
                admin = $.context service ($.context servicereference org.osgi.service.cm.ConfigurationAdmin)
                values = new java.util.Hashtable
                $values put maxIterations 7
                ($admin getConfiguration cairn.icp "?") update $values
                """;
        ProcessBuilder piped = new ProcessBuilder(
                "sh",
                "-c",
                "printf %s \"$1\" | \"$2\" run --home \"$3\" --port 0 --shell",
                "sh",
                script,
                Cairn.built().distribution().resolve("bin/cairn").toString(),
                home.toString());
        piped.environment().putAll(Cairn.built().environment());
        try (Running shell = Running.start(piped)) {
            shell.awaitOutput("unknown backend");
            shell.awaitOutput("Installed com.acme.backend 1.0.0, which offers acme");
            Await.until(shell::output, () -> Files.exists(home.resolve("etc/cairn.icp.cfg")));
            assertThat(Cairn.built()
                            .run("ctl", "--home", home, "status")
                            .succeeded()
                            .out())
                    .containsPattern("\nmatcher +correlative")
                    .contains("mapper.maxRangeMetres=12.5", "icp.maxIterations=7");
        }
    }

    private static byte[] importing(String clause) throws Exception {
        return AcmeJar.of("2.0.0", Map.of("Import-Package", clause + ", !org.jspecify.*, *"));
    }

    private static void assertRefused(RunningHome container, byte[] jar, String reason) {
        RunningHome.Answer answer = container.send("POST", "/api/bundles", jar);
        assertThat(answer.body().path("error").asText()).as(answer.toString()).contains(reason);
    }

    private static void awaitBackend(RunningHome container, String idAndVersion) {
        container.await(
                idAndVersion,
                status -> idAndVersion.equals(status.at("/active/backend").asText() + " "
                        + status.at("/roles/backend/version").asText()));
    }

    private static void awaitWarning(RunningHome container, String part) {
        container.await(part, status -> status.get("warnings").toString().contains(part));
    }

    private static String reach(JsonNode status) {
        return status.at("/options/acme/reachMetres").asText();
    }

    private void put(Path file, byte[] content) throws IOException {
        Files.move(Files.write(home.resolve("draft"), content), file, REPLACE_EXISTING);
    }
}
