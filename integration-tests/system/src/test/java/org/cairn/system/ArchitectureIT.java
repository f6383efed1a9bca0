package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.header.Parameters;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.cairn.testing.Cairn;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Constants;

/** Dependencies point at the API and the libraries only, as the built manifests show. */
class ArchitectureIT {
    private static final List<String> SHARED = List.of("org.cairn.api", "org.cairn.lib", "org.cairn.formats");
    private static final String RUNTIME = "org.cairn.runtime";

    @Test
    void noBundleDependsOnAnAlgorithm() throws IOException {
        List<Attributes> shipped = shipped();

        assertThat(shipped).extracting(ArchitectureIT::name).contains("org.cairn.matchers.icp", RUNTIME + ".mapper");
        assertThat(shipped).flatMap(ArchitectureIT::violations).isEmpty();
    }

    @Test
    void theRuleCatchesEachKindOfViolation() {
        assertThat(violations(bundle("org.cairn.frontends.a", "Import-Package", "org.cairn.matchers.icp")))
                .hasSize(1);
        assertThat(violations(bundle(RUNTIME + ".mapper", "Import-Package", "org.cairn.backends.sgd")))
                .hasSize(1);
        assertThat(violations(bundle("org.cairn.lib.a", "Import-Package", RUNTIME + ".mapper")))
                .hasSize(1);
        assertThat(violations(bundle("org.cairn.sensors.a", "Export-Package", "org.cairn.sensors.a")))
                .isNotEmpty();
        assertThat(violations(bundle("org.cairn.lib.a", "Export-Package", "org.cairn.lib.a")))
                .hasSize(1);
        assertThat(violations(bundle("org.cairn.sensors.a", "Require-Bundle", "org.cairn.sensors.b")))
                .hasSize(1);
    }

    @Test
    void everyAlgorithmOfTheBuildIsShipped() throws IOException {
        List<String> shipped = shipped().stream().map(ArchitectureIT::name).toList();
        try (Stream<Path> modules = Files.walk(Cairn.checkout().resolve("bundles"), 3)) {
            for (Path instructions :
                    modules.filter(path -> path.endsWith("bnd.bnd")).toList()) {
                Properties headers = new Properties();
                headers.load(new ByteArrayInputStream(Files.readAllBytes(instructions)));
                String name = headers.getProperty(Constants.BUNDLE_SYMBOLICNAME);
                if (!isShared(name)) {
                    assertThat(shipped).contains(name);
                }
            }
        }
    }

    private static List<String> violations(Attributes bundle) {
        String name = name(bundle);
        boolean runtime = name.startsWith(RUNTIME);
        List<String> violations = new ArrayList<>();
        for (String imported : new Parameters(bundle.getValue(Constants.IMPORT_PACKAGE)).keySet()) {
            if (imported.startsWith("org.cairn") && !isShared(imported) && !(runtime && imported.startsWith(RUNTIME))) {
                violations.add(name + " imports " + imported);
            }
        }
        new Parameters(bundle.getValue(Constants.EXPORT_PACKAGE)).forEach((exported, attributes) -> {
            if (!runtime && !isShared(name)) {
                violations.add(name + " is an algorithm, yet exports " + exported);
            }
            if (exported.startsWith("org.cairn")
                    && !name.equals("org.cairn.api")
                    && !attributes.containsKey("mandatory:")) {
                violations.add(name + " promises " + exported);
            }
        });
        for (String header :
                List.of(Constants.REQUIRE_BUNDLE, Constants.DYNAMICIMPORT_PACKAGE, Constants.FRAGMENT_HOST)) {
            if (bundle.getValue(header) != null) {
                violations.add(name + " goes round its imports with " + header);
            }
        }
        return violations;
    }

    private static boolean isShared(String name) {
        return SHARED.stream().anyMatch(name::startsWith);
    }

    private static String name(Attributes bundle) {
        return bundle.getValue(Constants.BUNDLE_SYMBOLICNAME);
    }

    private static Attributes bundle(String name, String header, String value) {
        Attributes bundle = new Attributes();
        bundle.putValue(Constants.BUNDLE_SYMBOLICNAME, name);
        bundle.putValue(header, value);
        return bundle;
    }

    private static List<Attributes> shipped() throws IOException {
        List<Attributes> bundles = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Cairn.built().distribution().resolve("bundles"))) {
            for (Path file : files.filter(path -> path.getFileName().toString().startsWith("cairn-"))
                    .toList()) {
                try (JarFile jar = new JarFile(file.toFile())) {
                    bundles.add(jar.getManifest().getMainAttributes());
                }
            }
        }
        return bundles;
    }
}
