package org.cairn.sensors.rosbag;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Source;
import org.cairn.lib.ros.Choices;
import org.cairn.lib.text.Failures;

/** Finds the files of a recording: one file, or the parts in a folder, by its metadata or else by their numbers. */
final class BagFiles {
    private static final int MAX_FILES = 100_000;
    /** Recorders put the time at which a part was begun into its name. */
    private static final Pattern DATE = Pattern.compile("\\d{4}([-_]\\d\\d){5}");

    private static final Pattern NUMBER_LAST = Pattern.compile("(?<stem>.*)_(?<number>\\d{1,9})(\\.[^_]*)?");
    private static final Pattern NUMBER_FIRST = Pattern.compile("(?<number>\\d{1,9})_(?<stem>.*@)(\\.[^_]*)?");

    private record Part(Path path, String stem, int number) {
        /** A part can be there twice, compressed and not. */
        String plainName() {
            return BagFiles.plainName(String.valueOf(path.getFileName()));
        }
    }

    private BagFiles() {}

    static boolean isBag(Source source) {
        Optional<Path> folder = source.path().filter(Files::isDirectory);
        return folder.isPresent()
                ? !partsIn(folder.get()).isEmpty()
                : Format.of(source.head()).isPresent() || Metadata.is(source);
    }

    /** In the order of recording. */
    static List<Path> of(Source source, Consumer<String> warnings) {
        Path path = source.path().orElseThrow();
        boolean isFolder = Files.isDirectory(path);
        if (!isFolder && !Metadata.is(source)) {
            return List.of(path);
        }
        Map<String, Part> present = new TreeMap<>();
        partsIn(isFolder ? path : path.resolveSibling("."))
                .forEach(part -> present.putIfAbsent(part.plainName(), part));
        List<String> listed = Metadata.parts(isFolder ? path.resolve(Metadata.NAME) : path).stream()
                .map(BagFiles::plainName)
                .distinct()
                .toList();
        List<String> missing =
                listed.stream().filter(name -> !present.containsKey(name)).toList();
        if (missing.size() == listed.size()) {
            return byNumber(source, present.values());
        }
        if (!missing.isEmpty()) {
            warnings.accept(source.name() + ": the metadata lists " + Choices.listed(missing)
                    + ", which the folder lacks; the rest is used.");
        }
        return listed.stream()
                .flatMap(name -> Stream.ofNullable(present.get(name)))
                .map(Part::path)
                .toList();
    }

    private static List<Path> byNumber(Source source, Collection<Part> parts) {
        if (parts.stream().map(Part::stem).distinct().count() != 1
                || parts.stream().map(Part::number).distinct().count() < parts.size()) {
            throw new InputException(
                    source.name(),
                    "the folder does not hold one recording; its bags are "
                            + Choices.listed(parts.stream().map(Part::plainName).toList()),
                    "Name one bag, the folder of one, or its parts in order.");
        }
        return parts.stream()
                .sorted(Comparator.comparingInt(Part::number))
                .map(Part::path)
                .toList();
    }

    private static String plainName(String name) {
        return name.replaceFirst("\\.zstd?$", "");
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
        String name = DATE.matcher(String.valueOf(path.getFileName())).replaceAll("@");
        return Stream.of(NUMBER_LAST, NUMBER_FIRST)
                .map(pattern -> pattern.matcher(name))
                .filter(Matcher::matches)
                .findFirst()
                .map(numbered -> new Part(path, numbered.group("stem"), Integer.parseInt(numbered.group("number"))))
                .orElse(new Part(path, name, 0));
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
