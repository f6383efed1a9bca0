package org.cairn.lib.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlushTest {
    @Test
    void eachFileIsFlushedBeforeItIsRenamedAndTheFolderAfterwards(@TempDir Path folder) throws IOException {
        Path events = folder.resolve("events.jfr");
        try (Recording recording = new Recording();
                OutputFiles files = OutputFiles.in(folder)) {
            recording.enable("jdk.FileForce").withThreshold(Duration.ZERO);
            recording.start();
            files.write("a", out -> out.write(1));
            files.write("b", out -> out.write(2));
            files.commit();
            recording.dump(events);
        }
        List<Path> flushed = RecordingFile.readAllEvents(events).stream()
                .map(event -> Path.of(event.getString("path")).normalize())
                .toList();
        assertThat(flushed).hasSize(3).endsWith(folder);
        assertThat(flushed.subList(0, 2)).allMatch(draft -> draft.toString().endsWith(".part"));
    }
}
