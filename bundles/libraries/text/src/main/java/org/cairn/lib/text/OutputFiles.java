package org.cairn.lib.text;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.cairn.api.plugin.InputException;

/**
 * A set of files that replace earlier ones only when all have been written. Each is written under a hidden name beside
 * its target; {@link #commit} renames them, and closing without it removes them. Different files may be written from
 * different threads. Failures are {@link InputException}s that name the file.
 */
public final class OutputFiles implements AutoCloseable {
    private static final String REMEDY = "Choose a place that you can write to and that has room.";

    private final Path folder;
    /** From each target to its draft. */
    private final Map<Path, Path> drafts = new LinkedHashMap<>();

    private final Set<Path> spared = new HashSet<>();

    /** What goes into one file. */
    @FunctionalInterface
    public interface Content {
        /** The stream is buffered, and may be closed or left open. */
        void writeTo(OutputStream out) throws IOException;
    }

    private OutputFiles(Path folder) {
        this.folder = folder;
    }

    /** Makes the folder if need be and proves that it can be written to. Call it before long work, to fail early. */
    public static OutputFiles in(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.delete(newDraft(folder));
        } catch (IOException e) {
            throw new InputException(
                    folder.toString(), "cannot write to this folder (" + Failures.reason(e) + ")", REMEDY, e);
        }
        return new OutputFiles(folder);
    }

    /** Replaces one file, whole or not at all. A device or a pipe, such as standard output, is written to directly. */
    public static void replace(Path file, Content content) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            writeTo(file, file, content);
            return;
        }
        Path absolute = file.toAbsolutePath();
        try (OutputFiles files = in(Objects.requireNonNull(absolute.getParent()))) {
            files.write(absolute.getFileName().toString(), content);
            files.commit();
        }
    }

    public void write(String name, Content content) {
        writeTo(draft(name), folder.resolve(name), content);
    }

    /** The empty file that will become {@code name}, for a writer that needs a path. */
    public synchronized Path draft(String name) {
        Path target = folder.resolve(name);
        try {
            if (Files.exists(target)) {
                if (!Files.isRegularFile(target)) {
                    throw new FileSystemException(name, null, "a folder or device of that name is in the way");
                }
                target = target.toRealPath();
            }
            Path draft = drafts.get(target);
            if (draft == null) {
                draft = newDraft(Objects.requireNonNull(target.toAbsolutePath().getParent()));
                drafts.put(target, draft);
            }
            return draft;
        } catch (IOException e) {
            throw cannotWrite(target, e);
        }
    }

    /** Has {@link #commit} leave these files as they are, because they were read from. */
    public synchronized void spare(List<Path> files) {
        for (Path file : files) {
            try {
                if (Files.exists(file)) {
                    spared.add(file.toRealPath());
                }
            } catch (IOException e) {
                throw cannotWrite(file, e);
            }
        }
    }

    /** Puts every file in its place, such that a power cut leaves either the old or the whole new one. */
    public synchronized void commit() {
        drafts.forEach((target, draft) -> {
            try {
                flush(draft, StandardOpenOption.WRITE);
            } catch (IOException e) {
                throw cannotWrite(target, e);
            }
        });
        for (Map.Entry<Path, Path> file : drafts.entrySet()) {
            try {
                if (spared.contains(file.getKey())) {
                    Files.delete(file.getValue());
                } else {
                    Files.move(file.getValue(), file.getKey(), StandardCopyOption.ATOMIC_MOVE);
                }
            } catch (IOException e) {
                throw cannotWrite(file.getKey(), e);
            }
        }
        drafts.keySet().stream()
                .map(target -> target.toAbsolutePath().resolveSibling("."))
                .distinct()
                .forEach(OutputFiles::flushFolder);
        drafts.clear();
    }

    /** Makes the names in a folder last, where its file system can do that. */
    public static void flushFolder(Path folder) {
        try {
            flush(folder, StandardOpenOption.READ);
        } catch (IOException unsupported) {
            // The files themselves are whole under either name.
        }
    }

    private static void flush(Path path, StandardOpenOption access) throws IOException {
        try (FileChannel channel = FileChannel.open(path, access)) {
            channel.force(true);
        }
    }

    @Override
    public synchronized void close() {
        for (Path draft : drafts.values()) {
            if (!draft.toFile().delete()) {
                draft.toFile().deleteOnExit();
            }
        }
        drafts.clear();
    }

    /** Unlike a temporary file, it gets the user's usual permissions. */
    private static Path newDraft(Path folder) throws IOException {
        return Files.createFile(folder.resolve(".cairn-" + Long.toHexString(new Random().nextLong()) + ".part"));
    }

    private static void writeTo(Path file, Path target, Content content) {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            content.writeTo(out);
        } catch (IOException e) {
            throw cannotWrite(target, e);
        }
    }

    private static InputException cannotWrite(Path target, IOException failure) {
        return new InputException(
                target.toString(), "cannot write it (" + Failures.reason(failure) + ")", REMEDY, failure);
    }
}
