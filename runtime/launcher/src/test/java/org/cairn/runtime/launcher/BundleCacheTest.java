package org.cairn.runtime.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BundleCacheTest {
    @Test
    void aHomeThatCannotBeUsedSaysWhy(@TempDir Path home) throws IOException {
        Files.createFile(home.resolve("cache"));
        assertThatThrownBy(() -> BundleCache.inHome(home)).hasMessageContaining("a file of that name is in the way");
        // Permissions do not stop root, who may be running the tests.
        assertThat(BundleCache.reason(new AccessDeniedException("/robot/cache")))
                .isEqualTo("/robot/cache: permission denied");
    }
}
