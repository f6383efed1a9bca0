package org.cairn.runtime.spark;

import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;

/**
 * The comparison of all line-ups on one input, which is one task. It can be run again at any time, and then maps only what
 * its folder has no result for.
 *
 * @param input as the user gave it
 * @param files the input's full address, then those of what may be its ground truth
 * @param out the whole comparison's folder
 */
record Part(String input, List<String> files, String out, List<String> flags) implements Serializable {
    static final String RESULTS = "compare.json";

    private static final String RESULT = "result.json";

    /** From the comparison's folder. */
    String folder() {
        return "parts/" + UUID.nameUUIDFromBytes(files.get(0).getBytes(StandardCharsets.UTF_8));
    }

    /** Returns its {@code compare.json}. */
    String run(Configuration hadoop) throws IOException, InterruptedException {
        File scratch = Files.createTempDirectory("cairn-part").toFile();
        try {
            File local = new File(scratch, "out");
            Path remote = new Path(out, folder());
            List<String> known = new ArrayList<>();
            FileSystem results = CompareOnSpark.fileSystem(remote, hadoop);
            for (FileStatus result : Objects.requireNonNullElse(
                    results.globStatus(new Path(remote, "runs/*/" + RESULT)), new FileStatus[0])) {
                known.add(result.getPath().getParent().getName());
                download(result.getPath(), new File(local, "runs/" + known.get(known.size() - 1)), hadoop);
            }
            File inputs = new File(scratch, "in");
            for (String file : files) {
                download(new Path(file), inputs, hadoop);
            }
            String copy = new File(inputs, new Path(files.get(0)).getName()).getPath();
            int exitCode = Distribution.run(List.of("compare", copy, "--out", local.getPath(), "--jobs=1"), flags);
            File report = new File(local, RESULTS);
            if (!report.isFile()) {
                throw new IOException("cairn compare ended with exit code " + exitCode + " on " + input
                        + "; the executor's log has its words");
            }
            for (File run : Objects.requireNonNull(new File(local, "runs").listFiles())) {
                // One that was known holds nothing but its result, unless it had failed and was run again.
                if (!known.contains(run.getName()) || Objects.requireNonNull(run.list()).length > 1) {
                    upload(run, new Path(remote, "runs/" + run.getName()), results);
                }
            }
            return Files.readString(report.toPath());
        } finally {
            FileUtil.fullyDelete(scratch);
        }
    }

    private static void download(Path file, File folder, Configuration hadoop) throws IOException {
        Files.createDirectories(folder.toPath());
        FileUtil.copy(CompareOnSpark.fileSystem(file, hadoop), file, new File(folder, file.getName()), false, hadoop);
    }

    /** The result goes last, so that a task which dies in between leaves no run that only seems whole. */
    private static void upload(File run, Path folder, FileSystem results) throws IOException {
        for (File file : Stream.of(Objects.requireNonNull(run.listFiles()))
                .sorted(Comparator.comparing(each -> each.getName().equals(RESULT)))
                .toList()) {
            CompareOnSpark.write(results, new Path(folder, file.getName()), file);
        }
    }
}
