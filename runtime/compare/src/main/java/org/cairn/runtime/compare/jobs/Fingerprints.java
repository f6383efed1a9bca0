package org.cairn.runtime.compare.jobs;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.commands.StartMap;
import org.cairn.runtime.commands.bundles.CheckedJar;

/** Digests of contents, by which a job is known again whatever its files are called or when they were copied. Thread-safe. */
public final class Fingerprints {
    private static final int DEEPEST_FOLDER = 4;
    private static final int KEY_CHARACTERS = 24;
    private static final String SIMULATED = "sim:";

    private final Map<Path, FutureTask<String>> known = new ConcurrentHashMap<>();
    private final Path distribution;

    public Fingerprints(Path distribution) {
        this.distribution = distribution;
    }

    /** It changes with the input, its truth, the flags, the files that those name, and Cairn itself. */
    String of(Job job) {
        List<String> parts = new ArrayList<>(List.of(of(distribution.resolve("bundles")), ofWord(job.input())));
        job.truth().ifPresent(truth -> parts.add(of(truth)));
        for (String word : job.lineup().flags()) {
            parts.add(
                    word.startsWith("--") && word.contains("=")
                            ? word + ofWord(word.substring(word.indexOf('=') + 1))
                            : word + ofWord(word));
        }
        return digest(parts).substring(0, KEY_CHARACTERS);
    }

    private String ofWord(String word) {
        String name = word.startsWith(SIMULATED) ? word.substring(SIMULATED.length()) : word;
        if (!new File(name).exists()) {
            return word;
        }
        try {
            return StartMap.files(Path.of(name)).stream().map(this::of).collect(Collectors.joining());
        } catch (InputException unusable) {
            return of(Path.of(name));
        }
    }

    private String of(Path path) {
        FutureTask<String> task = known.computeIfAbsent(path, unused -> new FutureTask<>(() -> read(path)));
        task.run();
        try {
            return task.get();
        } catch (ExecutionException | InterruptedException e) {
            // The job itself says what is wrong with the file.
            return path + " " + System.nanoTime();
        }
    }

    private static String read(Path path) throws IOException {
        List<String> digests = new ArrayList<>();
        try (Stream<Path> files = Files.walk(path, DEEPEST_FOLDER, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                digests.add(CheckedJar.digestOf(file));
            }
        }
        return digest(digests);
    }

    private static String digest(List<String> parts) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256")
                            .digest(String.join("\0", parts).getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
