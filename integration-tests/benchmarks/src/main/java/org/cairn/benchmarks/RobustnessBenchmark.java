package org.cairn.benchmarks;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.cairn.backends.cholesky.CholeskyOptions;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Benchmark;
import org.cairn.benchmarks.harness.Page;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.formats.trajectory.Relation;
import org.cairn.formats.trajectory.RelationError;
import org.cairn.formats.trajectory.Trajectory;
import org.cairn.frontends.proximity.ProximityOptions;
import org.cairn.frontends.scangraph.ScanGraphOptions;
import org.cairn.lib.text.InputSource;
import org.cairn.matchers.correlative.CorrelativeOptions;
import org.cairn.matchers.icp.IcpOptions;
import org.cairn.refiners.joint.JointOptions;
import org.cairn.runtime.mapper.MapperOptions;
import org.cairn.testing.MapOutput;

/** The default pipeline's error on degraded logs, with each default moved, and in simulated worlds. */
final class RobustnessBenchmark implements Benchmark {
    private static final List<String> LOGS = List.of("intel", "fr079", "mit-killian");
    private static final double MAX_METRES_WITHOUT_ODOMETRY = 0.05;
    private static final Map<String, Class<?>> PLUGINS = Map.of(
            "icp",
            IcpOptions.class,
            "correlative",
            CorrelativeOptions.class,
            "scan-graph",
            ScanGraphOptions.class,
            "proximity",
            ProximityOptions.class,
            "cholesky",
            CholeskyOptions.class,
            "joint",
            JointOptions.class,
            "mapper",
            MapperOptions.class);

    /** The mapper's other options are limits and outputs, which leave the trajectory alone. */
    private static final Set<String> MAPPER_OPTIONS = Set.of("maxRangeMetres", "commitEveryScans");

    @Override
    public String title() {
        return "Robustness of the default pipeline";
    }

    @Override
    public void run(Bench bench, Page page) throws Exception {
        page.text("""
                Each figure is the mean translation error in metres over the relations of Kümmerle et al., and in \
                brackets its ratio to that of the unchanged log at the defaults. With every second scan dropped, both \
                runs are scored on the relations whose scans survive. Doubled drift adds to each odometry step its own \
                error once more, judged by the unchanged log's trajectory. The logs are from Radish, by D. Hähnel, \
                C. Stachniss, M. Bosse and J. Leonard.""");
        WarmCairn cairn = new WarmCairn(bench.scratch("felix"));
        try {
            Trials trials = new Trials(bench, page, cairn);
            trials.degradeLogs();
            trials.simulate();
            trials.moveDefaults();
        } finally {
            cairn.stop();
        }
    }

    /** Each default at 75% and at 125%, as {@code --set} takes it. A count is rounded away from the default. */
    private static List<String> movedDefaults() {
        List<String> settings = new ArrayList<>();
        PLUGINS.forEach((id, type) -> {
            for (Method option : type.getDeclaredMethods()) {
                if (option.getDefaultValue() instanceof Number value
                        && (type != MapperOptions.class || MAPPER_OPTIONS.contains(option.getName()))) {
                    for (double moved : new double[] {0.75 * value.doubleValue(), 1.25 * value.doubleValue()}) {
                        String text = value instanceof Integer
                                ? Long.toString(
                                        (long) (moved < value.doubleValue() ? Math.floor(moved) : Math.ceil(moved)))
                                : Float.toString((float) moved);
                        settings.add(id + "." + option.getName() + "=" + text);
                    }
                }
            }
        });
        return settings.stream().sorted().toList();
    }

    private static final class Trials {
        private final Bench bench;
        private final Page page;
        private final WarmCairn cairn;
        private final Map<String, Trajectory> clean = new HashMap<>();
        private double worstRatio;

        Trials(Bench bench, Page page, WarmCairn cairn) {
            this.bench = bench;
            this.page = page;
            this.cairn = cairn;
        }

        void degradeLogs() throws IOException {
            page.text("## Degraded logs");
            Page.Table table = page.table(
                    "Log",
                    "Unchanged",
                    "Every second scan",
                    "Half the beams",
                    "Ranges to 12 m",
                    "Doubled drift",
                    "Mirrored",
                    "No odometry");
            for (String name : LOGS) {
                LaserLog log = LaserLog.read(bench.plainLog(name), bench.data("data/logs/" + name + ".relations"));
                Trajectory unchanged = map(bench.plainLog(name).toString());
                clean.put(name, unchanged);
                LaserLog drifting = log.doubledDrift(new MapOutput(bench.scratch("out")).trajectory());
                double usual = metres(log.relations(), unchanged);
                LaserLog sparse = log.everySecondScan();
                List<Object> row = new ArrayList<>(List.of(name, usual));
                row.add(cell(metres(sparse), metres(sparse.relations(), unchanged)));
                for (LaserLog harder : List.of(log.halfTheBeams(), log.cutTo(12), drifting, log.mirrored())) {
                    row.add(cell(metres(harder), usual));
                }
                double withoutOdometry = metres(log.withoutOdometry());
                row.add(withoutOdometry);
                table.row(row.toArray());
                if (name.equals("intel")) {
                    page.target(
                            "intel without odometry under " + MAX_METRES_WITHOUT_ODOMETRY + " m",
                            Page.number(withoutOdometry, 3) + " m",
                            withoutOdometry < MAX_METRES_WITHOUT_ODOMETRY);
                }
            }
            conclude("No error doubles on a degraded log that has odometry");
        }

        void simulate() {
            page.text("## Simulated worlds");
            page.text(
                    "RMS position error in metres after a rigid alignment, with `--seed 7` and `simulator.layout=7`.");
            Page.Table table =
                    page.table("World", "Default robot", "Drift times 3", "8 m range, 3 cm noise", "No odometry");
            String log = bench.scratch("simulated.log").toString();
            for (String world : List.of("office", "building", "corridors", "campus")) {
                List<Object> row = new ArrayList<>(List.of(world));
                for (String robot :
                        List.of("drift=1", "drift=3", "maxRangeMetres=8 rangeNoiseMetres=0.03", "odometry=false")) {
                    List<String> command =
                            new ArrayList<>(List.of("simulate", "--world", world, "--seed=7", "--out", log));
                    Stream.of(("layout=7 " + robot).split(" ", -1))
                            .forEach(option -> command.add("--set=simulator." + option));
                    cairn.run(command);
                    row.add(AlignedError.of(read(Path.of(log)), map(log)).rmsMetres());
                }
                table.row(row.toArray());
            }
        }

        void moveDefaults() throws IOException {
            page.text("## One default moved by 25%");
            Page.Table table = page.table("Setting", LOGS.get(0), LOGS.get(1), LOGS.get(2));
            for (String setting : movedDefaults()) {
                List<Object> row = new ArrayList<>(List.of("`" + setting + "`"));
                for (String name : LOGS) {
                    List<Relation> relations = Relation.read(
                            InputSource.of(bench.data("data/logs/" + name + ".relations")), System.err::println);
                    row.add(cell(
                            metres(relations, map(bench.plainLog(name).toString(), "--set=" + setting)),
                            metres(relations, Objects.requireNonNull(clean.get(name)))));
                }
                table.row(row.toArray());
            }
            conclude("No error doubles when one default moves by 25%");
        }

        private String cell(double metres, double usual) {
            worstRatio = Math.max(worstRatio, metres / usual);
            return Page.number(metres, 3) + " (" + Page.number(metres / usual, 2) + ")";
        }

        private void conclude(String target) {
            page.target(target, "at most " + Page.number(worstRatio, 3) + " times", worstRatio < 2);
            worstRatio = 0;
        }

        private double metres(LaserLog log) throws IOException {
            Path file = bench.scratch("degraded.clf");
            log.write(file);
            return metres(log.relations(), map(file.toString()));
        }

        private static double metres(List<Relation> relations, Trajectory trajectory) {
            return RelationError.of(relations, trajectory).meanMetres();
        }

        private Trajectory map(String... input) {
            Path out = bench.scratch("out");
            // Nobody looks at the grid, and a coarse one is drawn at once.
            cairn.run(Stream.concat(
                            Stream.of("map", "--out=" + out, "--set=mapper.gridResolutionMetres=1"), Stream.of(input))
                    .toList());
            return read(new MapOutput(out).trajectoryFile());
        }

        private static Trajectory read(Path file) {
            return Trajectory.read(InputSource.of(file), System.err::println);
        }
    }
}
