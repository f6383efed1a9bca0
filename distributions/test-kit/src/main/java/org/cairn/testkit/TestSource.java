package org.cairn.testkit;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.cairn.api.plugin.Source;

/** An uncompressed file, a folder or an address. */
record TestSource(String name, Optional<Path> path, Optional<URI> address) implements Source {
    private static final int HEAD_BYTES = 64 * 1024;

    static TestSource of(String input) {
        return input.matches("[a-zA-Z][a-zA-Z0-9+.-]+:.*")
                ? new TestSource(input, Optional.empty(), Optional.of(URI.create(input)))
                : new TestSource(input, Optional.of(Path.of(input)), Optional.empty());
    }

    boolean isFile() {
        return path.filter(Files::isRegularFile).isPresent();
    }

    @Override
    public byte[] head() {
        if (!isFile()) {
            return new byte[0];
        }
        try (InputStream in = open()) {
            return in.readNBytes(HEAD_BYTES);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public InputStream open() throws IOException {
        return Files.newInputStream(path.orElseThrow(() -> new IOException(name + " is not a file")));
    }
}
