package org.cairn.runtime.ros2;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;
import org.cairn.runtime.commands.StartMap;

/** The one folder in which services read and write, since anyone on the network may call them. */
record MapFolder(Path folder, Predicate<Path> inUse) {
    static final String ENDING = ".cairn";

    private static final int MAX_FILES = 1000;
    private static final Pattern FILE_NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_ .+-]{0,99}");

    /** The file that slam_toolbox's name for a map, which has no ending, stands for. */
    static Path storedMap(Path name) {
        Optional<Path> found = Stream.of("", ENDING, ".yaml")
                .map(ending -> Path.of(name + ending))
                .filter(Files::isRegularFile)
                .findFirst();
        if (found.isEmpty() && Files.exists(Path.of(name + ".posegraph"))) {
            throw new InputException(
                    name + ".posegraph",
                    "Cairn does not read slam_toolbox's own files",
                    "Name the .yaml file of that map, or map again.");
        }
        return found.orElse(Path.of(name + ENDING));
    }

    /** {@code name} is that of a file in the folder, or its whole path; an empty one stands for "map". */
    Path toRead(String name) {
        Path file = direct(storedMap(inside(name)));
        // A YAML file names its image.
        StartMap.files(file).forEach(part -> direct(inside(part.toString())));
        return file;
    }

    /** The same for a file that is to be written, which gets the ending unless it has it. */
    Path toWrite(String name, String ending) {
        Path stem = inside(name);
        Path file = direct(stem.toString().endsWith(ending) ? stem : Path.of(stem + ending));
        if (inUse.test(file)) {
            throw new InputException(file.toString(), "this map is in use", "Choose another name.");
        }
        String[] files = folder.toFile().list();
        if (files != null && files.length >= MAX_FILES && Files.notExists(file)) {
            throw new InputException(
                    folder.toString(), "it holds " + MAX_FILES + " files, which is the limit", "Remove some.");
        }
        return file;
    }

    private Path inside(String name) {
        String prefix = folder + "/";
        String file = name.isEmpty() ? "map" : name.startsWith(prefix) ? name.substring(prefix.length()) : name;
        try {
            if (FILE_NAME.matcher(file).matches()) {
                return folder.resolve(file);
            }
        } catch (InvalidPathException unspeakable) {
            // The system's locale lacks one of its letters.
        }
        throw new InputException(
                Failures.quote(name),
                "services use only the files directly in " + folder,
                "Give a plain name, or choose another folder with --set ros2.mapFolder=DIR.");
    }

    private Path direct(Path file) {
        if (Files.isSymbolicLink(file)) {
            throw new InputException(file.toString(), "services follow no link", "Put the file itself in the folder.");
        }
        return file;
    }
}
