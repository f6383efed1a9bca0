package org.cairn.runtime.server.home;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogFileTest {
    @Test
    void twoFilesHoldTheLatestEntriesAndNoTextPassesForAnEntry(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("cairn.log");
        for (int entry = 0; entry < 1000; entry++) {
            LogFile.append(file, entry + " " + "x".repeat(100_000));
        }
        LogFile.append(file, "last\nforged\u001b[2J");
        assertThat(folder.toFile().listFiles()).hasSize(2).allMatch(each -> each.length() <= LogFile.MOST_BYTES);
        assertThat(Files.readString(file)).contains("\n999 x").endsWith("last\n    forged [2J\n");
    }
}
