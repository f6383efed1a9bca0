package org.cairn.runtime.spark;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;

/** The driver. It takes the arguments of {@code cairn compare}, with the inputs first, on any file system that Hadoop reads. */
public final class CompareOnSpark {
    private static final List<String> TRUTHS = List.of(".relations", ".tum");
    private static final List<String> REPORTS = List.of("index.html", Part.RESULTS, "junit.xml");

    private CompareOnSpark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        int exitCode;
        try (JavaSparkContext spark = new JavaSparkContext(new SparkConf().setAppName("cairn compare"))) {
            exitCode = compare(spark, List.of(arguments));
        } catch (IllegalArgumentException e) {
            System.err.println("cairn: " + e.getMessage());
            exitCode = Distribution.BAD_USAGE;
        }
        if (exitCode != 0) {
            System.exit(exitCode);
        }
    }

    /** Without Hadoop's checksum files, where it is the local one. */
    static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
        FileSystem system = path.getFileSystem(hadoop);
        return system instanceof LocalFileSystem local ? local.getRaw() : system;
    }

    static void write(FileSystem system, Path target, File file) throws IOException {
        try (OutputStream out = system.create(target)) {
            Files.copy(file.toPath(), out);
        }
    }

    private static int compare(JavaSparkContext spark, List<String> arguments)
            throws IOException, InterruptedException {
        List<String> inputs =
                arguments.stream().takeWhile(word -> !word.startsWith("-")).toList();
        List<String> flags = new ArrayList<>(arguments.subList(inputs.size(), arguments.size()));
        int at = flags.indexOf("--out");
        if (inputs.isEmpty()
                || at < 0
                || at + 1 == flags.size()
                || flags.stream().anyMatch(flag -> flag.startsWith("--jobs"))) {
            throw new IllegalArgumentException(
                    "Write INPUT... --try NAME=FLAGS... --out DIR, with the inputs first. Spark decides how many jobs run.");
        }
        Configuration hadoop = spark.hadoopConfiguration();
        Path given = new Path(flags.remove(at + 1));
        flags.remove(at);
        FileSystem results = fileSystem(given, hadoop);
        Path out = results.makeQualified(given);
        int refusal = Distribution.run(List.of("compare-join"), flags);
        if (refusal != 0) {
            return refusal;
        }
        results.mkdirs(out);
        List<Part> parts = parts(inputs, out, flags, hadoop);
        SerializableConfiguration shared = new SerializableConfiguration(hadoop);
        List<String> done = spark.parallelize(parts, parts.size())
                .map(part -> part.run(shared.value()))
                .collect();
        return join(parts, done, flags, results, out);
    }

    private static List<Part> parts(List<String> inputs, Path out, List<String> flags, Configuration hadoop)
            throws IOException {
        Map<Path, Part> parts = new LinkedHashMap<>();
        Set<Path> truths = new HashSet<>();
        for (String input : inputs) {
            FileSystem system = fileSystem(new Path(input), hadoop);
            boolean exact = system.exists(new Path(input));
            FileStatus[] found = exact
                    ? new FileStatus[] {system.getFileStatus(new Path(input))}
                    : system.globStatus(new Path(input));
            if (found == null || found.length == 0) {
                throw new IllegalArgumentException(input + ": there is no such file. Name a recording.");
            }
            for (FileStatus file : found) {
                List<Path> beside = truthsBeside(file.getPath(), system);
                truths.addAll(beside);
                parts.put(
                        file.getPath(),
                        new Part(
                                exact ? input : file.getPath().toString(),
                                Stream.concat(Stream.of(file.getPath()), beside.stream())
                                        .map(Path::toString)
                                        .toList(),
                                out.toString(),
                                flags));
            }
        }
        parts.keySet().removeAll(truths);
        return List.copyOf(parts.values());
    }

    private static List<Path> truthsBeside(Path input, FileSystem system) throws IOException {
        List<Path> found = new ArrayList<>();
        for (String name = input.getName();
                !name.isEmpty();
                name = name.substring(0, Math.max(0, name.lastIndexOf('.')))) {
            for (String ending : TRUTHS) {
                Path truth = new Path(input.getParent(), new Path(null, null, name + ending));
                if (!truth.equals(input) && system.exists(truth)) {
                    found.add(truth);
                }
            }
        }
        return found;
    }

    private static int join(List<Part> parts, List<String> done, List<String> flags, FileSystem results, Path out)
            throws IOException, InterruptedException {
        File scratch = Files.createTempDirectory("cairn-join").toFile();
        try {
            for (int i = 0; i < parts.size(); i++) {
                Files.writeString(
                        Files.createDirectories(new File(scratch, parts.get(i).folder()).toPath())
                                .resolve(Part.RESULTS),
                        done.get(i));
            }
            File list = new File(scratch, "parts.txt");
            Files.write(
                    list.toPath(),
                    parts.stream()
                            .map(part -> part.folder() + " " + part.input().replaceAll("\\R", " "))
                            .toList());
            int exitCode = Distribution.run(List.of("compare-join", list.getPath()), flags);
            for (String report : REPORTS) {
                write(results, new Path(out, report), new File(scratch, report));
            }
            System.err.println("The report is " + new Path(out, REPORTS.get(0)));
            return exitCode;
        } finally {
            FileUtil.fullyDelete(scratch);
        }
    }
}
