package org.cairn.runtime.server;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.cairn.runtime.control.Home;

/** A folder for the files of one operation, which closing removes. */
final class Scratch implements AutoCloseable {
    private final Path folder;

    Scratch(Home home) throws IOException {
        this(Files.createDirectories(home.scratch()));
    }

    Scratch(Path parent) throws IOException {
        folder = Files.createTempDirectory(parent, "cairn-map-");
    }

    /** Removes the scratch files and half-written outputs that a container left when it was killed. */
    static void sweep(Home home) throws IOException {
        if (Files.isDirectory(home.scratch())) {
            delete(home.scratch());
        }
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(home.root(), ".cairn-*.part")) {
            for (Path draft : drafts) {
                Files.delete(draft);
            }
        }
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
        delete(folder);
    }

    private static void delete(Path tree) throws IOException {
        try (Stream<Path> files = Files.walk(tree)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
