package org.cairn.lib.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Source;
import org.jspecify.annotations.Nullable;

/** The file, folder or address that a user named. Gzip and bzip2 are told by content, and undone. */
public final class InputSource implements Source {
    private static final int HEAD_BYTES = 64 * 1024;
    /** Two letters at least, so that a Windows drive is no scheme. */
    private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:.+");

    private final String name;
    private final @Nullable Path path;
    private final @Nullable URI address;
    private final byte[] head;
    private volatile @Nullable FileStream latest;

    private InputSource(String name, @Nullable Path path, @Nullable URI address) {
        this.name = name;
        this.path = path;
        this.address = address;
        head = path == null || Files.isDirectory(path) ? new byte[0] : readHead(name, path);
    }

    /**
     * A file or folder of that name if there is one, and otherwise an address.
     *
     * @throws InputException if it is neither, or is an empty or unreadable file
     */
    public static InputSource of(String input) {
        try {
            if (!input.isBlank() && Files.exists(Path.of(input))) {
                return existing(input, Path.of(input));
            }
        } catch (InvalidPathException notAPath) {
            // It may still be an address.
        }
        if (!SCHEME.matcher(input).matches()) {
            throw missing(input);
        }
        try {
            return new InputSource(input, null, new URI(input.replace(" ", "%20")));
        } catch (URISyntaxException e) {
            throw new InputException(
                    input, "this is neither a file nor a valid address (" + e.getReason() + ")", "Check it.", e);
        }
    }

    /**
     * A file or folder.
     *
     * @throws InputException if it is missing, or is an empty or unreadable file
     */
    public static InputSource of(Path path) {
        if (!Files.exists(path)) {
            throw missing(path.toString());
        }
        return existing(path.toString(), path);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Optional<Path> path() {
        return Optional.ofNullable(path);
    }

    @Override
    public Optional<URI> address() {
        return Optional.ofNullable(address);
    }

    @Override
    public byte[] head() {
        return head.clone();
    }

    /**
     * {@inheritDoc}
     *
     * <p>Where compressed data is cut off, the stream gives what it can and then throws {@link EOFException}. Where it
     * is damaged or expands beyond reason, it throws {@link InputException}.
     */
    @Override
    public InputStream open() throws IOException {
        if (path == null || Files.isDirectory(path)) {
            throw new IOException(name + " is not a file");
        }
        FileStream stream = FileStream.open(name, path);
        latest = stream;
        return stream;
    }

    /** The share of the file that the latest stream has read, or NaN before one is opened. */
    public double progress() {
        FileStream stream = latest;
        return stream == null ? Double.NaN : stream.progress();
    }

    private static InputSource existing(String name, Path path) {
        if (!Files.isDirectory(path) && !Files.isRegularFile(path)) {
            throw new InputException(
                    name,
                    "this is a pipe or a device, not a file",
                    "Save the data to a file first, or give a device by its address, such as rplidar:/dev/ttyUSB0.");
        }
        return new InputSource(name, path, null);
    }

    private static InputException missing(String name) {
        return new InputException(name, "there is no such file or folder", "Check the path.");
    }

    private static byte[] readHead(String name, Path path) {
        byte[] bytes = new byte[HEAD_BYTES];
        int length = 0;
        try (InputStream in = FileStream.open(name, path)) {
            for (int got = 0; got >= 0 && length < bytes.length; got = in.read(bytes, length, bytes.length - length)) {
                length += got;
            }
        } catch (EOFException cutOff) {
            if (length == 0) {
                throw new InputException(
                        name, "the compressed file is cut off before any of its data", "Copy it again.", cutOff);
            }
        } catch (IOException e) {
            throw new InputException(name, "cannot read it (" + Failures.reason(e) + ")", "Check its permissions.", e);
        }
        if (length == 0) {
            throw new InputException(name, "the file is empty", "Check that it was recorded and copied whole.");
        }
        return Arrays.copyOf(bytes, length);
    }
}
