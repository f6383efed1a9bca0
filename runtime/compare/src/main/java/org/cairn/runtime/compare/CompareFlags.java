package org.cairn.runtime.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.commands.MapCommand;
import org.cairn.runtime.compare.jobs.Limits;
import org.cairn.runtime.compare.jobs.Lineup;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The flags that say what is compared, and how it is judged. */
final class CompareFlags {
    @Option(
            names = "--try",
            paramLabel = "NAME=FLAGS",
            description =
                    "A line-up: a name, and flags of `cairn map`. NAME= is the defaults. The first is the baseline.")
    private List<String> tries = new ArrayList<>();

    @Option(
            names = "--sweep",
            paramLabel = "ID.OPTION=V,V",
            description = "Tries every line-up with each of these values.")
    private List<String> sweeps = new ArrayList<>();

    @Option(names = "--bundle", paramLabel = "JAR", description = "Adds a bundle to every line-up.")
    private List<String> bundles = new ArrayList<>();

    @Option(
            names = "--by",
            paramLabel = "truth|quality",
            description = "What ranks them (default: ground truth where it lies beside an input, else quality).")
    private By by = By.TRUTH;

    @Option(
            names = "--threshold",
            paramLabel = "PERCENT",
            description = "Exits with 1 if a line-up is this much worse than the baseline on any input.")
    private @Nullable Double thresholdPercent;

    @Option(names = "--jobs", paramLabel = "N", description = "Runs side by side (default: one for each core).")
    private int jobs = Runtime.getRuntime().availableProcessors();

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "The time for one run (default: 3600).")
    private int seconds = 3600;

    @Option(
            names = "--memory",
            paramLabel = "MB",
            description = "The heap for one run (default: a share of the computer's memory).")
    private @Nullable Integer megabytes;

    private enum By {
        TRUTH,
        QUALITY
    }

    /** Refuses flags that {@code cairn map} would. */
    List<Lineup> lineups(BundleContext container) {
        if (tries.isEmpty() && sweeps.isEmpty()) {
            throw new InputException(
                    "compare", "there is nothing to compare", "Give --try NAME=FLAGS for each line-up, or --sweep.");
        }
        List<Lineup> lineups = Lineup.of(tries, sweeps).stream()
                .map(lineup -> new Lineup(
                        lineup.name(),
                        Stream.concat(
                                        bundles.stream().flatMap(jar -> Stream.of("--bundle", jar)),
                                        lineup.flags().stream())
                                .toList()))
                .toList();
        lineups.forEach(lineup -> check(lineup, container));
        return lineups;
    }

    Limits limits() {
        require(jobs >= 1 && jobs <= 1024, "--jobs", "1 to 1024");
        require(seconds >= 1, "--timeout", "1 or more");
        require(megabytes == null || megabytes >= 32, "--memory", "32 or more");
        return new Limits(seconds, megabytes == null ? 0 : megabytes, jobs);
    }

    boolean mayUseTruth() {
        return by == By.TRUTH;
    }

    @Nullable
    Double thresholdPercent() {
        require(
                thresholdPercent == null || (thresholdPercent >= 0 && Double.isFinite(thresholdPercent)),
                "--threshold",
                "0 or more");
        return thresholdPercent;
    }

    private static void check(Lineup lineup, BundleContext container) {
        String place = "--try " + lineup.name();
        CommandLine.ParseResult parsed;
        try {
            parsed = new CommandLine(new MapCommand(container))
                    .setExpandAtFiles(false)
                    .parseArgs(Stream.concat(Stream.of("input", "--out=out"), lineup.flags().stream())
                            .toArray(String[]::new));
        } catch (CommandLine.ParameterException e) {
            throw new InputException(
                    place, String.valueOf(e.getMessage()), "Give flags of `cairn map`, without --out.", e);
        }
        if (parsed.<List<String>>matchedPositionalValue(0, List.of()).size() > 1
                || parsed.hasMatchedOption("--strict")) {
            throw new InputException(
                    place, "it names an input, or has --strict", "Give only flags that change the map.");
        }
        for (Path jar : parsed.<List<Path>>matchedOptionValue("--bundle", List.of())) {
            if (!Files.isRegularFile(jar)) {
                throw new InputException(place, "there is no file " + jar, "Name a bundle's jar.");
            }
        }
    }

    private static void require(boolean holds, String flag, String range) {
        if (!holds) {
            throw new InputException(flag, "its value is out of range", "Give " + range + ".");
        }
    }
}
