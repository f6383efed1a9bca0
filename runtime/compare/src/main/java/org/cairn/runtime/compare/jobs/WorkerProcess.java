package org.cairn.runtime.compare.jobs;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.cairn.lib.text.Failures;
import org.cairn.runtime.commands.Json;
import org.cairn.runtime.control.JsonObject;

/** One process that maps jobs in turn. Whatever a plug-in does to it costs one job, and the next gets a new process. */
final class WorkerProcess implements AutoCloseable {
    /** The exit code of {@code -XX:+ExitOnOutOfMemoryError}. */
    private static final int OUT_OF_MEMORY = 3;
    /** SIGHUP, SIGINT and SIGTERM, which are sent to a whole comparison. */
    private static final Set<Integer> INTERRUPTED = Set.of(129, 130, 143);

    private static final String END = "";
    private static final long FAREWELL_SECONDS = 10;

    private final Process process;
    private final Limits limits;
    private final List<String> bundles;
    private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();
    private volatile String lastWords = "";

    WorkerProcess(Path distribution, Limits limits, List<String> bundles) throws IOException {
        this.limits = limits;
        this.bundles = bundles;
        ProcessBuilder builder = new ProcessBuilder(
                        distribution.resolve("bin/cairn").toString(), WorkerCommand.NAME)
                .redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().merge("CAIRN_JAVA_OPTS", limits.javaOptions(), (users, ours) -> users + " " + ours);
        process = builder.start();
        Thread reader = new Thread(this::listen, "cairn-compare-answers");
        reader.setDaemon(true);
        reader.start();
    }

    /** Bundles stay installed, so only line-ups with the same ones share a process. */
    boolean suits(Job job) {
        return process.isAlive() && bundles.equals(job.lineup().bundles());
    }

    Result map(Job job, Path folder, String relativeFolder) throws InterruptedException {
        Map<String, Object> request = new HashMap<>(Map.of(
                "folder",
                folder.toString(),
                "input",
                job.input(),
                "flags",
                job.lineup().flags()));
        job.truth().ifPresent(truth -> request.put("truth", truth.toString()));
        long start = System.nanoTime();
        try {
            process.getOutputStream().write((Json.compact(request) + "\n").getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
        } catch (IOException gone) {
            // The listener reports its end.
        }
        String answer = answers.poll(limits.seconds(), TimeUnit.SECONDS);
        Result result = answer == null || answer.equals(END)
                ? Result.failed(
                        relativeFolder,
                        answer == null
                                ? "it took over the limit of " + limits.seconds() + " s; --timeout sets that"
                                : whyEnded(),
                        (System.nanoTime() - start) / 1e9)
                : Result.of(
                        JsonObject.parse(WorkerCommand.NAME, answer.getBytes(StandardCharsets.UTF_8)), relativeFolder);
        if (result.hasFailed()) {
            // A plug-in that failed may have left a thread spinning.
            kill();
        }
        return result;
    }

    @Override
    public void close() {
        try {
            process.getOutputStream().close();
            process.waitFor(FAREWELL_SECONDS, TimeUnit.SECONDS);
            kill();
        } catch (IOException | InterruptedException e) {
            process.destroyForcibly();
        }
    }

    private void kill() throws InterruptedException {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        // Asked first, so that it removes its bundle cache.
        process.destroy();
        if (!process.waitFor(1, TimeUnit.SECONDS)) {
            process.destroyForcibly().waitFor();
        }
    }

    private String whyEnded() throws InterruptedException {
        int exitCode = process.waitFor();
        if (INTERRUPTED.contains(exitCode)) {
            throw new InterruptedException();
        }
        return exitCode == OUT_OF_MEMORY && lastWords.contains("OutOfMemoryError")
                ? "it ran out of memory; --memory allows more"
                : ("its process ended with exit code " + exitCode + " " + lastWords).strip();
    }

    private void listen() {
        try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                int answer = line.indexOf(WorkerCommand.ANSWER);
                if (answer >= 0) {
                    answers.add(line.substring(answer + WorkerCommand.ANSWER.length()));
                } else if (!line.isBlank()) {
                    lastWords = line.substring(0, Math.min(line.length(), 200));
                }
            }
        } catch (IOException e) {
            lastWords = Failures.reason(e);
        }
        answers.add(END);
    }
}
