package org.cairn.runtime.commands;

import java.util.ArrayList;
import java.util.List;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Setup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose plug-ins and their options. */
public final class PipelineFlags {
    @Option(
            names = "--filters",
            paramLabel = "ID,ID",
            description = "Correct scans before tracking, in this order (default: mount,body,timing).")
    private @Nullable String filters;

    @Option(
            names = "--localizer",
            paramLabel = "ID",
            description = "Finds the robot in a finished map (default: multi-hypothesis).")
    private @Nullable String localizer;

    @Option(
            names = "--frontend",
            paramLabel = "ID",
            description = "Tracks motion and makes keyframes (default: scan-graph).")
    private @Nullable String frontend;

    @Option(names = "--matcher", paramLabel = "ID", description = "Matches scans for tracking (default: icp).")
    private @Nullable String matcher;

    @Option(names = "--places", paramLabel = "ID", description = "Closes loops (default: proximity).")
    private @Nullable String places;

    @Option(
            names = "--loop-matcher",
            paramLabel = "ID",
            description = "Matches scans over wide windows (default: correlative).")
    private @Nullable String loopMatcher;

    @Option(names = "--backend", paramLabel = "ID", description = "Estimates the map (default: cholesky).")
    private @Nullable String backend;

    @Option(names = "--refiner", paramLabel = "ID", description = "Polishes the finished map (default: joint).")
    private @Nullable String refiner;

    @Option(
            names = "--explorer",
            paramLabel = "ID",
            description = "Drives a sim: or ros2: robot until the map is whole (default: none).")
    private @Nullable String explorer;

    @Option(
            names = "--set",
            paramLabel = "ID.OPTION=VALUE",
            description = "Sets an option; `cairn plugins ID` lists them.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "Seeds all randomness (default: 1).")
    private long seed = 1;

    Setup toSetup() {
        Setup setup = new Setup().seed(seed);
        use(setup, Role.FILTERS, filters);
        use(setup, Role.LOCALIZER, localizer);
        use(setup, Role.FRONTEND, frontend);
        use(setup, Role.MATCHER, matcher);
        use(setup, Role.PLACES, places);
        use(setup, Role.LOOP_MATCHER, loopMatcher);
        use(setup, Role.BACKEND, backend);
        use(setup, Role.REFINER, refiner);
        use(setup, Role.EXPLORER, explorer);
        assignments.forEach(setup::set);
        return setup;
    }

    private static void use(Setup setup, Role role, @Nullable String id) {
        if (id != null) {
            setup.use(role, id);
        }
    }
}
