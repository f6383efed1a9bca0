package org.cairn.runtime.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;

/** Finds the folder in which the framework keeps its bundles and their configuration. */
final class BundleCache {
    /** A lock lasts only while its channel is reachable, and these must last as long as the process. */
    private static final List<FileChannel> LOCKS = new ArrayList<>();

    private BundleCache() {}

    /** A new folder that is deleted when the process ends. */
    static Path temporary() throws LaunchException {
        // Felix rewrites small files for each bundle, which on a disk is a tenth of the start-up time.
        File memory = new File("/dev/shm");
        File parent = memory.canWrite() ? memory : new File(System.getProperty("java.io.tmpdir"));
        try {
            return deletedAtExit(privateFolder(parent.toPath()));
        } catch (IOException e) {
            throw new LaunchException(
                    LaunchException.FAILURE,
                    "cannot write in " + parent + ". Name another folder with CAIRN_JAVA_OPTS=-Djava.io.tmpdir=DIR.");
        }
    }

    /** A random name would cost the start of a secure generator. The folder is new, so a guessed name gains nothing. */
    private static Path privateFolder(Path parent) throws IOException {
        try {
            return Files.createDirectory(
                    parent.resolve("cairn-" + System.nanoTime()),
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } catch (FileAlreadyExistsException | UnsupportedOperationException e) {
            return Files.createTempDirectory(parent, "cairn-");
        }
    }

    private static Path deletedAtExit(Path folder) {
        Runtime.getRuntime().addShutdownHook(new Thread("cairn-cache-removal") {
            @Override
            public void run() {
                delete(folder.toFile());
            }
        });
        return folder;
    }

    /** The lasting cache of a home, which this process then holds alone. */
    static Path inHome(Path home) throws LaunchException {
        Path folder = home.resolve("cache");
        try {
            Files.createDirectories(folder);
            FileChannel channel =
                    FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                channel.close();
                throw new LaunchException(
                        LaunchException.BAD_USAGE,
                        home + ": another container is already running on this home."
                                + " Stop it with `cairn ctl --home " + home + " stop`, or choose another --home.");
            }
            LOCKS.add(channel);
            return folder;
        } catch (IOException e) {
            throw new LaunchException(
                    LaunchException.BAD_USAGE,
                    home + ": cannot be used as a home (" + reason(e) + "). Choose a folder that you can write.");
        }
    }

    /** The message of these two is only the file's name. */
    static String reason(IOException failure) {
        return failure instanceof AccessDeniedException
                ? failure.getMessage() + ": permission denied"
                : failure instanceof FileAlreadyExistsException
                        ? failure.getMessage() + ": a file of that name is in the way"
                        : String.valueOf(failure.getMessage());
    }

    private static void delete(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (children != null) {
            for (File child : children) {
                delete(child);
            }
        }
        file.delete();
    }
}
