package org.cairn.runtime.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cairn.runtime.control.Home;

/** A folder for the files of one operation, which closing removes. */
final class Scratch implements AutoCloseable {
    private final Path folder;

    Scratch(Home home) throws IOException {
        folder = Files.createTempDirectory(Files.createDirectories(home.scratch()), "");
    }

    Path folder() {
        return folder;
    }

    List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    @Override
    public void close() throws IOException {
        for (Path file : files()) {
            Files.delete(file);
        }
        Files.delete(folder);
    }
}
