package org.cairn.runtime.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.cairn.runtime.compare.jobs.Lineup;
import org.cairn.runtime.compare.report.Comparison;
import org.cairn.runtime.compare.report.ComparisonJson;
import org.cairn.runtime.compare.report.InputResults;
import org.cairn.runtime.compare.report.Reports;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Makes one report of comparisons that ran elsewhere, one for each input. The Spark job calls it. */
@Component(service = Callable.class, scope = ServiceScope.PROTOTYPE, property = "cairn.command=compare-join")
@Command(name = "compare-join", hidden = true)
public final class JoinCommand implements Callable<Integer> {
    private final BundleContext container;

    /** Holds, for each part, a line with its folder, a space and its input's name. With none, only the flags are checked. */
    @Parameters(arity = "0..1")
    private @Nullable Path list;

    @Mixin
    private CompareFlags flags;

    @Activate
    public JoinCommand(BundleContext container) {
        this.container = container;
    }

    @Override
    public Integer call() throws IOException {
        List<Lineup> lineups = flags.lineups(container);
        Double threshold = flags.thresholdPercent();
        flags.limits();
        if (list == null) {
            return 0;
        }
        Path out = list.toAbsolutePath().resolveSibling(".");
        List<InputResults> inputs = new ArrayList<>();
        for (String line : Files.readAllLines(list)) {
            int space = line.indexOf(' ');
            inputs.add(ComparisonJson.readPart(out, line.substring(0, space), line.substring(space + 1)));
        }
        return Reports.write(new Comparison(lineups, inputs), out, threshold);
    }
}
