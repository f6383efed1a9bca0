package org.cairn.runtime.spark;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;

/** The Cairn that {@code --archives} has unpacked on this machine. */
final class Distribution {
    static final int BAD_USAGE = 2;

    private Distribution() {}

    /** Runs a command among the job's files, so that flags can name those of {@code --files}, and returns its exit code. */
    static int run(List<String> command, List<String> flags) throws IOException, InterruptedException {
        File[] unpacked = new File(SparkFiles.get("cairn")).listFiles(folder -> new File(folder, "bin/cairn").isFile());
        if (unpacked == null || unpacked.length != 1) {
            throw new IllegalArgumentException(
                    "Cairn is not among the job's archives. Give spark-submit --archives cairn-VERSION.tar.gz#cairn.");
        }
        List<String> line = Stream.of(List.of(new File(unpacked[0], "bin/cairn").getAbsolutePath()), command, flags)
                .flatMap(List::stream)
                .toList();
        ProcessBuilder builder = new ProcessBuilder(line)
                .directory(new File(SparkFiles.getRootDirectory()))
                .inheritIO();
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = builder.start();
        try {
            return process.waitFor();
        } finally {
            process.destroy();
        }
    }
}
