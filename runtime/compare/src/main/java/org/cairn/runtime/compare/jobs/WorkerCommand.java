package org.cairn.runtime.compare.jobs;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.commands.Dispatcher;
import org.cairn.runtime.commands.Json;
import org.cairn.runtime.control.JsonObject;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;

/**
 * The process behind a {@link WorkerProcess}. It maps one job for each line of its input, in a container that stays warm,
 * and answers each with a line. It ends with its input, even in mid-job, so that it never outlives the comparison.
 */
@Component(service = Callable.class, scope = ServiceScope.PROTOTYPE, property = "cairn.command=" + WorkerCommand.NAME)
@Command(name = WorkerCommand.NAME, hidden = true)
public final class WorkerCommand implements Callable<Integer> {
    static final String NAME = "compare-worker";
    /** Tells an answer from whatever native code prints. */
    static final String ANSWER = "cairn-answer ";

    static final String LOG = "log.txt";

    private final Dispatcher cairn;
    private volatile boolean busy;

    @Activate
    public WorkerCommand(BundleContext container) {
        cairn = new Dispatcher(container);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintStream answers = new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        BlockingQueue<String> requests = new LinkedBlockingQueue<>();
        Thread reader = new Thread(
                () -> {
                    new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                            .lines()
                            .forEach(requests::add);
                    if (busy) {
                        System.exit(1);
                    }
                    requests.add("");
                },
                "cairn-requests");
        reader.setDaemon(true);
        reader.start();
        for (String line = requests.take(); !line.isEmpty(); line = requests.take()) {
            busy = true;
            Result result = map(JsonObject.parse(NAME, line.getBytes(StandardCharsets.UTF_8)));
            busy = false;
            answers.println(ANSWER + Json.compact(result.tree()));
        }
        return 0;
    }

    private Result map(JsonObject request) throws IOException {
        Path folder = Path.of(request.text("folder"));
        List<String> command = new ArrayList<>(List.of("map", "--out=" + folder));
        command.addAll(request.texts("flags"));
        command.addAll(List.of("--", request.text("input")));
        List<MemoryPoolMXBean> heap = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .toList();
        System.gc();
        heap.forEach(MemoryPoolMXBean::resetPeakUsage);
        long start = System.nanoTime();
        try (PrintStream log = new PrintStream(new BoundedLog(folder.resolve(LOG)), true, StandardCharsets.UTF_8)) {
            System.setOut(log);
            System.setErr(log);
            int exitCode = cairn.applyAsInt(command.toArray(String[]::new));
            double seconds = (System.nanoTime() - start) / 1e9;
            double megabytes = heap.stream()
                            .mapToLong(pool -> pool.getPeakUsage().getUsed())
                            .sum()
                    / 1e6;
            if (exitCode != 0) {
                return Result.failed("", BoundedLog.reasonIn(folder.resolve(LOG)), seconds);
            }
            try {
                return Scoring.of(
                        folder, request.has("truth") ? Path.of(request.text("truth")) : null, seconds, megabytes);
            } catch (InputException e) {
                return Result.failed("", String.valueOf(e.getMessage()), seconds);
            }
        }
    }
}
