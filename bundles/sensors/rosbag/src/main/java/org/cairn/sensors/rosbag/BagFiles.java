package org.cairn.sensors.rosbag;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Source;
import org.cairn.lib.ros.Choices;
import org.cairn.lib.text.Failures;

/** Finds the files of a recording: one file, or the numbered parts in a folder. */
final class BagFiles {
    private static final int MAX_FILES = 100_000;
    private static final Pattern PART = Pattern.compile("(.*)_(\\d{1,9})(\\.[^_]*)?");

    private record Part(Path path, String stem, int number) {}

    private BagFiles() {}

    static boolean isBag(Source source) {
        Optional<Path> folder = source.path().filter(Files::isDirectory);
        return folder.isPresent()
                ? !partsIn(folder.get()).isEmpty()
                : Format.of(source.head()).isPresent() || isMetadata(source);
    }

    /** In the order of recording. */
    static List<Path> of(Source source) {
        Path path = source.path().orElseThrow();
        if (!Files.isDirectory(path) && !isMetadata(source)) {
            return List.of(path);
        }
        List<Part> parts = partsIn(Files.isDirectory(path) ? path : path.resolveSibling("."));
        if (parts.stream().map(Part::stem).distinct().count() != 1) {
            throw new InputException(
                    source.name(),
                    "the folder does not hold one recording; its bags are "
                            + Choices.listed(parts.stream()
                                    .map(part -> "" + part.path().getFileName())
                                    .toList()),
                    "Name one bag, or the folder of one.");
        }
        // A part can be there twice, compressed and not.
        Map<Integer, Path> byNumber = new TreeMap<>();
        parts.forEach(part -> byNumber.putIfAbsent(part.number(), part.path()));
        return List.copyOf(byNumber.values());
    }

    private static boolean isMetadata(Source source) {
        return new String(source.head(), StandardCharsets.ISO_8859_1).startsWith("rosbag2_bagfile_information:");
    }

    private static List<Part> partsIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.limit(MAX_FILES)
                    .filter(BagFiles::hasMagic)
                    .sorted()
                    .map(BagFiles::part)
                    .toList();
        } catch (IOException e) {
            throw new InputException(
                    folder.toString(), "cannot list it (" + Failures.reason(e) + ")", "Check its permissions.", e);
        }
    }

    private static Part part(Path path) {
        String name = String.valueOf(path.getFileName());
        Matcher numbered = PART.matcher(name);
        return numbered.matches()
                ? new Part(path, numbered.group(1), Integer.parseInt(numbered.group(2)))
                : new Part(path, name, 0);
    }

    private static boolean hasMagic(Path path) {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(path)) {
            return Format.of(in.readNBytes(Format.MAGIC_BYTES)).isPresent();
        } catch (IOException e) {
            throw new InputException(
                    path.toString(), "cannot read it (" + Failures.reason(e) + ")", "Check its permissions.", e);
        }
    }
}
