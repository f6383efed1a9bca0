package org.cairn.runtime.console;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.plugin.Fix;
import org.cairn.api.sensor.Scan;

/** Trajectories and constraints as pieces {@code path:N}, {@code shadow:N} and {@code links:N}, and the robot. */
final class GraphLayers {
    private static final int CHUNK = 256;
    private static final int MOST_POINTS_OF_A_SCAN = 720;

    /** χ² for each degree of freedom past which a constraint is strained, and past which it is in conflict. */
    private static final double STRAINED = 3;

    private static final double IN_CONFLICT = 10;

    private final Pieces pieces;
    private long version = -1;

    GraphLayers(Pieces pieces) {
        this.pieces = pieces;
    }

    void follow(MapView view) {
        if (view.version() != version) {
            version = view.version();
            drawPath("path", view, 0);
            drawLinks(view);
        }
    }

    /**
     * The robot's facts are the scan's index, the heading in milliradians, and 1 if it is located; its points the base, then
     * the beams' ends. One that is lost is drawn at its likeliest place. Each hypothesis has its heading as its fact.
     */
    void drawRobot(MapView view, Fix fix) {
        if (view.scanCount() == 0) {
            return;
        }
        Scan scan = view.scan(view.scanCount() - 1);
        List<Pose> places = fix.located()
                ? List.of()
                : fix.hypotheses().stream().map(Fix.Hypothesis::pose).toList();
        IntStream.Builder bases = IntStream.builder();
        places.forEach(place -> add(bases, place));
        pieces.put(
                "hypotheses",
                places.stream().mapToInt(place -> (int) (1000 * place.theta())).toArray(),
                bases.build().toArray());
        Pose pose = places.isEmpty() ? view.scanPose(scan.index()) : places.get(0);
        IntStream.Builder points = IntStream.builder();
        add(points, pose);
        for (int beam = 0; beam < scan.beamCount(); beam += 1 + scan.beamCount() / MOST_POINTS_OF_A_SCAN) {
            if (scan.hit(beam)) {
                add(points, pose.compose(new Pose(scan.x(beam, scan.range(beam)), scan.y(beam, scan.range(beam)), 0)));
            }
        }
        pieces.put(
                "robot",
                new int[] {scan.index(), (int) (1000 * pose.theta()), fix.located() ? 1 : 0},
                points.build().toArray());
    }

    /** One point with its heading as its fact, or none. */
    void drawGoal(Optional<Pose> goal) {
        IntStream.Builder point = IntStream.builder();
        goal.ifPresent(pose -> add(point, pose));
        pieces.put(
                "goal",
                goal.stream().mapToInt(pose -> (int) (1000 * pose.theta())).toArray(),
                point.build().toArray());
    }

    /** Each piece starts at the last point of the one before, so that the line is unbroken. */
    void drawPath(String layer, MapView view, int firstScan) {
        int chunks = chunksFor(view.scanCount());
        for (int chunk = 0; chunk < chunks; chunk++) {
            IntStream.Builder points = IntStream.builder();
            int end = Math.min(view.scanCount(), (chunk + 1) * CHUNK);
            for (int scan = Math.max(Math.max(0, firstScan), chunk * CHUNK - 1); scan < end; scan++) {
                add(points, view.scanPose(scan));
            }
            pieces.put(layer + ":" + chunk, new int[0], points.build().toArray());
        }
        pieces.trim(layer, chunks);
    }

    /** Each line has two points and three facts: the constraint's id, its kind and its {@link #condition}. */
    private void drawLinks(MapView view) {
        int chunks = chunksFor(view.constraintLimit());
        for (int chunk = 0; chunk < chunks; chunk++) {
            IntStream.Builder facts = IntStream.builder();
            IntStream.Builder points = IntStream.builder();
            for (int id = chunk * CHUNK; id < (chunk + 1) * CHUNK; id++) {
                if (view.hasConstraint(id)) {
                    Constraint constraint = view.constraint(id);
                    List<Integer> nodes = constraint.measurement().nodes();
                    for (int to : nodes.subList(Math.min(1, nodes.size() - 1), nodes.size())) {
                        facts.add(id).add(kind(constraint)).add(condition(constraint, view));
                        add(points, view.estimate(nodes.get(0)));
                        add(points, view.estimate(to));
                    }
                }
            }
            pieces.put("links:" + chunk, facts.build().toArray(), points.build().toArray());
        }
        pieces.trim("links", chunks);
    }

    private static int kind(Constraint constraint) {
        return switch (constraint.kind()) {
            case ODOMETRY, PRIOR -> 0;
            case TRACKING -> 1;
            case LOOP -> 2;
        };
    }

    /** 0 for a constraint that fits, 1 if strained, 2 if in conflict and 3 if disabled. */
    private static int condition(Constraint constraint, MapView view) {
        if (!constraint.enabled()) {
            return 3;
        }
        Measurement measurement = constraint.measurement();
        double error =
                measurement.chi2(view::estimate) / measurement.information().size();
        return error > IN_CONFLICT ? 2 : error > STRAINED ? 1 : 0;
    }

    private static int chunksFor(int count) {
        return (count + CHUNK - 1) / CHUNK;
    }

    private static void add(IntStream.Builder points, Pose pose) {
        points.add(Pieces.centimetres(pose.x())).add(Pieces.centimetres(pose.y()));
    }
}
