package org.cairn.runtime.launcher;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Makes a command's class-data archive from the list of classes that {@code bin/cairn} had Java record. */
final class ClassArchive {
    private ClassArchive() {}

    /** Only a run that did real work has loaded the classes that are worth keeping. */
    static void conclude(boolean worthKeeping) {
        String stem = System.getProperty("cairn.archive");
        if (stem == null) {
            return;
        }
        String own = stem + "." + ProcessHandle.current().pid();
        try {
            if (worthKeeping && !Files.exists(Path.of(stem + ".jsa")) && dump(own)) {
                // Java crashes on an archive that was cut short, so the script checks it against this name.
                Files.writeString(Path.of(stem + "." + Files.size(Path.of(own + ".draft")) + ".bytes"), "");
                Files.move(Path.of(own + ".draft"), Path.of(stem + ".jsa"), StandardCopyOption.ATOMIC_MOVE);
                removeLeftovers(Path.of(stem));
            }
            Files.deleteIfExists(Path.of(own + ".list"));
            Files.deleteIfExists(Path.of(own + ".draft"));
        } catch (IOException | InterruptedException e) {
            // The command has done its work, and without an archive the next only starts more slowly.
        }
    }

    private static boolean dump(String own) throws IOException, InterruptedException {
        return new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-Xshare:dump",
                                "-XX:SharedClassListFile=" + own + ".list",
                                "-XX:SharedArchiveFile=" + own + ".draft",
                                "-cp",
                                System.getProperty("java.class.path"))
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor()
                == 0;
    }

    /** Those of runs that were killed. */
    private static void removeLeftovers(Path stem) throws IOException {
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(stem.resolveSibling("."), stem.getFileName() + ".*.{list,draft}")) {
            for (Path file : files) {
                Files.deleteIfExists(file);
            }
        }
    }
}
