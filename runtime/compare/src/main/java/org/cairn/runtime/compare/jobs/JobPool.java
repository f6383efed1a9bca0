package org.cairn.runtime.compare.jobs;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.commands.Json;
import org.cairn.runtime.control.JsonObject;
import org.jspecify.annotations.Nullable;

/** Runs jobs side by side, but for those whose result the folder holds already. */
public final class JobPool {
    private final Path distribution;
    private final Path out;
    private final Limits limits;
    private final Fingerprints fingerprints;
    private final Map<String, Object> folderLocks = new ConcurrentHashMap<>();
    private final Map<Job, Result> results = new ConcurrentHashMap<>();
    private final AtomicInteger reused = new AtomicInteger();

    public JobPool(Path distribution, Path out, Limits limits) {
        this.distribution = distribution;
        this.out = out;
        this.limits = limits;
        fingerprints = new Fingerprints(distribution);
    }

    /** {@code progress} hears how many jobs have ended, a few times a second. */
    public Map<Job, Result> run(List<Job> jobs, IntConsumer progress) throws InterruptedException {
        // Jobs with the same bundles follow each other, and the longest go first so that no core ends alone.
        Queue<Job> waiting = jobs.stream()
                .sorted(Comparator.comparing((Job job) -> job.lineup().bundles().toString())
                        .thenComparing(job -> -new File(job.input()).length()))
                .collect(Collectors.toCollection(ConcurrentLinkedQueue::new));
        ExecutorService threads = Executors.newFixedThreadPool(limits.jobs());
        CompletionService<Boolean> workers = new ExecutorCompletionService<>(threads);
        try {
            for (int i = 0; i < limits.jobs(); i++) {
                Future<?> unused = workers.submit(() -> work(waiting));
            }
            for (int left = limits.jobs(); left > 0; progress.accept(results.size())) {
                Future<Boolean> ended = workers.poll(200, TimeUnit.MILLISECONDS);
                left -= ended != null && ended.get() ? 1 : 0;
            }
            return results;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof InputException refusal) {
                throw refusal;
            }
            throw new IllegalStateException(
                    e.getCause() instanceof InterruptedException
                            ? "a worker was told to stop. Run the same command to go on."
                            : "the comparison stopped: " + e.getCause(),
                    e);
        } finally {
            threads.shutdownNow();
        }
    }

    /** How many results came from an earlier comparison. */
    public int reused() {
        return reused.get();
    }

    private boolean work(Queue<Job> waiting) throws IOException, InterruptedException {
        WorkerProcess worker = null;
        try {
            for (Job job = waiting.poll(); job != null; job = waiting.poll()) {
                String folder = "runs/" + fingerprints.of(job);
                synchronized (folderLocks.computeIfAbsent(folder, unused -> new Object())) {
                    Result result = kept(folder);
                    if (result == null) {
                        if (worker == null || !worker.suits(job)) {
                            Optional.ofNullable(worker).ifPresent(WorkerProcess::close);
                            worker = new WorkerProcess(
                                    distribution, limits, job.lineup().bundles());
                        }
                        OutputFiles.in(out.resolve(folder)).close();
                        result = worker.map(job, out.resolve(folder), folder);
                        keep(result);
                    }
                    results.put(job, result);
                }
            }
            return true;
        } finally {
            Optional.ofNullable(worker).ifPresent(WorkerProcess::close);
        }
    }

    private @Nullable Result kept(String folder) {
        Path file = out.resolve(folder).resolve(Result.FILE);
        try {
            JsonObject tree = JsonObject.parse(file.toString(), Files.readAllBytes(file));
            Result result = Result.of(tree, folder);
            if (result.hasFailed() && !tree.text("limits").equals(limits.key())) {
                return null;
            }
            reused.incrementAndGet();
            return result;
        } catch (IOException | InputException absentOrDamaged) {
            return null;
        }
    }

    private void keep(Result result) {
        Map<String, Object> tree = result.tree();
        tree.put("limits", limits.key());
        OutputFiles.replace(
                out.resolve(result.folder()).resolve(Result.FILE),
                file -> file.write(Json.pretty(tree).getBytes(StandardCharsets.UTF_8)));
    }
}
