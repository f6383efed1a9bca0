package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import aQute.bnd.osgi.Builder;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cairn.testing.Cairn;
import org.cairn.testing.MapOutput;
import org.cairn.testing.RunningHome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.service.component.annotations.Component;

/** What a vendor built against the first release still installs and serves. Its jar is kept apart from the baseline. */
class ReleasedApiIT {
    private static final List<String> ROLES = List.of("matcher", "frontend", "places", "backend", "refiner");

    @TempDir
    Path folder;

    @Test
    void aBundleOfEveryRoleOfTheFirstReleaseMaps() throws Exception {
        try (RunningHome container = RunningHome.start(folder.resolve("home"))) {
            container.call(
                    "POST", "/api/bundles", bundle(Cairn.checkout().resolve("cnf/releases/cairn-api-1.0.0.jar")));
            ROLES.forEach(role -> container.call("PUT", "/api/roles/" + role, Map.of("plugin", "old-" + role)));
            container.call("PUT", "/api/sources", Map.of("source", "old:robot"));
            container.await("a drive", status -> status.get("keyframes").asInt() > 20);
            container.terminate();
            Stream.concat(Stream.of("sensor"), ROLES.stream())
                    .forEach(role -> assertThat(container.process().output()).contains("old-" + role + ": called"));
        }
        MapOutput map = new MapOutput(folder.resolve("home"));
        assertThat(map.report().get("quarantines")).isEmpty();
        assertThat(map.trajectory().get(20).x()).isCloseTo(2, within(1e-3));
    }

    private byte[] bundle(Path api) throws Exception {
        Path classes = Files.createDirectory(folder.resolve("classes"));
        Path source = Path.of(getClass().getResource("Released.java").toURI());
        Javac.compile(source, List.of(api, Javac.jarOf(Component.class)), classes);
        try (Builder bnd = new Builder()) {
            bnd.addClasspath(classes.toFile());
            bnd.addClasspath(api.toFile());
            bnd.setBundleSymbolicName("com.acme.released");
            bnd.setProperty("-privatepackage", "com.acme.released");
            ByteArrayOutputStream jar = new ByteArrayOutputStream();
            bnd.build().write(jar);
            assertThat(bnd.getImports().getByFQN("org.cairn.api.plugin").getVersion())
                    .isEqualTo("[1.0,2)");
            return jar.toByteArray();
        }
    }
}
