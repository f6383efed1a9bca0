package org.cairn.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** Finds the real recordings and graphs, which live in {@code ../shared} beside the checkout. */
public final class SharedData {
    private SharedData() {}

    /**
     * Returns a shared file or folder, such as {@code data/logs/intel.clf.bz2}. Where it is absent the calling test
     * is skipped, or fails if the environment has {@code CI=true}.
     */
    public static Path path(String relative) {
        Path path = Path.of(System.getProperty("cairn.shared", "../shared"), relative)
                .toAbsolutePath()
                .normalize();
        if (!Files.exists(path)) {
            String message = "This test needs " + path + ", which is absent.";
            if ("true".equals(System.getenv("CI"))) {
                Assertions.fail(message);
            }
            System.err.println("Skipped: " + message);
            Assumptions.abort(message);
        }
        return path;
    }
}
