package org.cairn.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.cairn.backends.cholesky.CholeskyPlugin;
import org.cairn.formats.rosmap.OccupancyGrid;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.store.MapFile;
import org.cairn.sensors.simulator.GridScore;
import org.cairn.sensors.simulator.Moment;
import org.cairn.sensors.simulator.Segment;
import org.cairn.sensors.simulator.Simulation;
import org.cairn.testing.BackendRun;

/** Maps of one random robot's drive, made right and made wrong, each with its true error. */
final class MadeMaps {
    static final String FALSE_CLOSURE = "a false closure added";
    static final List<String> FLAGS = List.of(
            "",
            "--places none",
            "--filters none",
            "--frontend odometry",
            "--frontend odometry --places none --refiner none");

    /** {@code way} is one of the flags or the false closure; ghosts are occupied cells over 15 cm from any wall. */
    record Made(String way, MapView view, double rmsMetres, double ghostShare) {}

    private final SplittableRandom random;
    private final RandomRobot robot;
    private final Map<String, ?> changes;
    private final List<Pose> truth;
    private final List<Segment> surfaces;

    MadeMaps(long seed) {
        random = new SplittableRandom(seed).split();
        robot = new RandomRobot(seed);
        changes = Map.of(
                "maxScans", random.nextInt(600, 1500),
                "finishShare", random.nextInt(6) == 0 ? 0.2 : 0,
                "finishDegrees", random.nextInt(15, 50));
        Simulation simulation = robot.simulation(changes);
        truth = simulation.moments().stream().map(Moment::truth).toList();
        surfaces = simulation.surfaces();
    }

    RandomRobot robot() {
        return robot;
    }

    /** Leaves out the ways that need odometry if the robot has none. */
    List<Made> make(WarmCairn cairn, Path log, Path out) {
        OutputFiles.replace(log, robot.simulation(changes)::writeLog);
        List<Made> made = new ArrayList<>();
        for (String flags : FLAGS) {
            if (!flags.contains("odometry") || !robot.options().containsKey("odometry")) {
                List<String> command = new ArrayList<>(List.of("map", log.toString(), "--out=" + out));
                command.addAll(flags.isEmpty() ? List.of() : List.of(flags.split(" ", -1)));
                cairn.run(command);
                made.add(score(flags, MapFile.read(out.resolve(MapFile.NAME)).view()));
            }
        }
        withFalseClosure(made.get(0).view()).ifPresent(view -> made.add(score(FALSE_CLOSURE, view)));
        return made;
    }

    /** Ties two keyframes a third of the drive apart or more, 0.5 to 4 m and up to 0.3 rad from where they belong. */
    private Optional<MapView> withFalseClosure(MapView view) {
        List<Node> nodes = view.nodes();
        int third = nodes.size() / 3;
        if (third == 0) {
            return Optional.empty();
        }
        int from = nodes.get(random.nextInt(third)).id();
        int to = nodes.get(nodes.size() - 1 - random.nextInt(third)).id();
        double metres = random.nextDouble(0.5, 4);
        double bearing = random.nextDouble(2 * Math.PI);
        Pose wrong = view.estimate(from)
                .between(view.estimate(to))
                .compose(
                        new Pose(metres * Math.cos(bearing), metres * Math.sin(bearing), random.nextDouble(-0.3, 0.3)));
        Proposal.Builder closure = Proposal.on(view);
        closure.addConstraint(
                Constraint.Kind.LOOP,
                new Measurement.RelativePose(
                        from,
                        to,
                        wrong,
                        Covariance.ofSigmas(0.005, 0.005, 0.001).toInformation()));
        BackendRun solver = new BackendRun(new CholeskyPlugin(), view.apply(closure.build(), Constraint.OPERATOR));
        solver.solve();
        return Optional.of(solver.view());
    }

    private Made score(String way, MapView view) {
        if (view.scanCount() != truth.size()) {
            throw new IllegalStateException("Scans were dropped, so they cannot be paired with their true poses");
        }
        List<Pose> poses =
                IntStream.range(0, view.scanCount()).mapToObj(view::scanPose).toList();
        Pose frame = AlignedError.alignment(truth, poses);
        double meanSquare = IntStream.range(0, poses.size())
                .mapToDouble(scan -> Math.pow(truth.get(scan).distanceTo(frame.compose(poses.get(scan))), 2))
                .average()
                .orElseThrow();
        double ghosts = new GridScore(OccupancyGrid.of(view).image(), frame).ghostShare(surfaces);
        return new Made(way, view, Math.sqrt(meanSquare), ghosts);
    }
}
