package org.cairn.api.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The input that a user named: a file, a folder or an address such as {@code scip://192.0.2.1}. Thread-safe. */
@ProviderType
public interface Source {
    /** The input as the user wrote it, for messages. */
    String name();

    /** The file or folder, which exists; empty for an address. */
    Optional<Path> path();

    /** The address, which has a scheme; empty for a file or folder. */
    Optional<URI> address();

    /** Up to the first 64 KiB of what {@link #open} reads; none for a folder or an address. */
    byte[] head();

    /**
     * Reads the file from its start, undoing gzip or bzip2. The runtime measures progress by it and limits its size.
     *
     * @throws IOException for a folder or an address too
     */
    InputStream open() throws IOException;
}
