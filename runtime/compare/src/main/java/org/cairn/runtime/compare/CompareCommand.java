package org.cairn.runtime.compare;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.commands.Progress;
import org.cairn.runtime.compare.jobs.Job;
import org.cairn.runtime.compare.jobs.JobPool;
import org.cairn.runtime.compare.jobs.Lineup;
import org.cairn.runtime.compare.jobs.Result;
import org.cairn.runtime.compare.report.Comparison;
import org.cairn.runtime.compare.report.InputResults;
import org.cairn.runtime.compare.report.Reports;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cairn compare}. */
@Component(service = Callable.class, scope = ServiceScope.PROTOTYPE, property = "cairn.command=compare")
@Command(
        name = "compare",
        description = "Maps recordings with several line-ups, and ranks those.",
        footer = "%nThe same command goes on where it stopped, and reruns only what has changed.")
public final class CompareCommand implements Callable<Integer> {
    private static final int MOST_RUNS = 200_000;

    private final BundleContext container;

    @Parameters(
            arity = "1..*",
            paramLabel = "INPUT",
            description = "Recordings, each on its own: a log, a bag, a split bag's folder or a map.cairn.")
    private List<String> inputs;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the report and the maps.")
    private Path out;

    @Mixin
    private CompareFlags flags;

    @Activate
    public CompareCommand(BundleContext container) {
        this.container = container;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Lineup> lineups = flags.lineups(container);
        Double threshold = flags.thresholdPercent();
        List<String> recordings = recordings(lineups.size());
        List<Job> jobs = recordings.stream()
                .flatMap(input -> lineups.stream().map(lineup -> new Job(input, lineup)))
                .toList();
        JobPool pool = new JobPool(Path.of(container.getProperty("cairn.distribution")), out, flags.limits());
        OutputFiles.in(out).close();
        try (FileChannel lock =
                        FileChannel.open(out.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                Progress progress = new Progress()) {
            if (lock.tryLock() == null) {
                throw new InputException(
                        out.toString(), "another comparison is writing there", "Wait for it, or choose another --out.");
            }
            Map<Job, Result> results = pool.run(
                    jobs,
                    done -> progress.show(
                            "comparing", (double) done / jobs.size(), done + " of " + jobs.size() + " runs"));
            progress.notice(
                    false,
                    jobs.size() + " runs, " + pool.reused() + " of them known already. The report is "
                            + out.resolve("index.html"));
            List<InputResults> rows = recordings.stream()
                    .map(input -> InputResults.of(
                            input,
                            lineups.stream()
                                    .map(lineup -> Objects.requireNonNull(results.get(new Job(input, lineup))))
                                    .toList(),
                            flags.mayUseTruth()))
                    .toList();
            return Reports.write(new Comparison(lineups, rows), out, threshold);
        }
    }

    /** A wildcard brings the ground truth along with the recordings. */
    private List<String> recordings(int lineups) {
        if ((long) inputs.size() * lineups > MOST_RUNS) {
            throw new InputException(
                    "compare", "this is over the limit of " + MOST_RUNS + " runs", "Compare fewer at a time.");
        }
        for (String input : inputs) {
            if (!new File(input).exists() && !input.matches("[a-z][a-z0-9+.-]*:.*")) {
                throw new InputException(input, "there is no such file", "Name a recording.");
            }
        }
        Set<Path> truths =
                inputs.stream().flatMap(input -> Job.truthOf(input).stream()).collect(Collectors.toSet());
        return inputs.stream()
                .distinct()
                .filter(input -> !truths.contains(
                        new File(input).toPath().toAbsolutePath().normalize()))
                .toList();
    }
}
