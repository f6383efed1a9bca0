package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.cairn.testing.Cairn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** bnd's baseline check of the promised packages against the last release. */
class BaselineIT {
    @ParameterizedTest
    @CsvSource({"api, cairn-api", "distributions/test-kit, cairn-test-kit"})
    void nothingPromisedIsBroken(String module, String artifact) throws Exception {
        try (Jar built = jar(module + "/target/" + artifact + "-1.0.0.jar");
                Jar released = jar("cnf/baseline/" + artifact + ".jar")) {
            assertThat(faults(built, released)).isEmpty();
        }
    }

    @Test
    void aRemovalAndAnUndeclaredAdditionAreBothCaught() throws Exception {
        try (Jar whole = jar("cnf/baseline/cairn-api.jar");
                Jar lacking = jar("cnf/baseline/cairn-api.jar")) {
            lacking.remove("org/cairn/api/plugin/Options.class");
            assertThat(faults(lacking, whole)).singleElement().asString().contains("breaks", "Options");
            assertThat(faults(whole, lacking)).singleElement().asString().contains("@Version(\"1.", "Options");
        }
    }

    /** A break is a fault even under a new major version, which would satisfy bnd but shut out every vendor. */
    private static List<String> faults(Jar built, Jar released) throws Exception {
        List<String> faults = new ArrayList<>();
        try (Processor reporter = new Processor()) {
            var packages = new Baseline(reporter, new DiffPluginImpl()).baseline(built, released, null);
            assertThat(packages).isNotEmpty();
            for (Baseline.Info info : packages) {
                Delta delta = info.packageDiff.getDelta();
                if (delta == Delta.MAJOR || delta == Delta.REMOVED) {
                    faults.add(info.packageName + " breaks its users: " + changes(info.packageDiff));
                } else if (info.mismatch) {
                    faults.add(info.packageName + " needs @Version(\"" + info.suggestedVersion + "\"): "
                            + changes(info.packageDiff));
                }
            }
        }
        return faults;
    }

    private static List<String> changes(Diff diff) {
        if (diff.getDelta() == Delta.ADDED || diff.getDelta() == Delta.REMOVED) {
            return List.of(diff.getDelta() + " " + diff.getName());
        }
        return diff.getChildren().stream()
                .flatMap(child -> changes(child).stream())
                .map(change -> diff.getName() + " " + change)
                .toList();
    }

    private static Jar jar(String path) throws IOException {
        return new Jar(Cairn.checkout().resolve(path).toFile());
    }
}
