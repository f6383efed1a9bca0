package org.cairn.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.Places;
import org.cairn.api.plugin.PlacesPlugin;
import org.cairn.api.sensor.Scan;
import org.cairn.frontends.scangraph.ScanGraphPlugin;
import org.cairn.matchers.correlative.CorrelativePlugin;
import org.cairn.matchers.icp.IcpPlugin;
import org.cairn.runtime.mapper.graph.Joining;
import org.cairn.runtime.mapper.graph.PathUncertainty;
import org.cairn.testing.PlainContext;
import org.jspecify.annotations.Nullable;

/**
 * Sets a robot down in a finished map, again and again, and judges where a recogniser first says that it is. Each
 * restart is a new recording that replays a stretch of the map's own run. One recogniser serves them all; it is never
 * allowed to join them, and their ranges are forgotten afterwards, so no restart helps the next.
 */
final class Restarts extends PlainContext {
    static final double TRAVEL_METRES = 10;
    static final double RIGHT_METRES = 0.5;
    static final double RIGHT_RADIANS = Math.toRadians(10);
    static final double BLOCK_METRES = 60;
    static final double HELD_OUT_METRES = 20;
    private static final double COVERED_METRES = 1;
    private static final double ODOMETER_STEP_METRES = 0.1;

    private final MapView truth;
    private final long draws;
    private final double[] odometer;
    private MapView view;
    private @Nullable PathUncertainty paths;

    /**
     * How the restarts went.
     *
     * @param metres the travel until each of the right answers
     * @param covered how many restarts ran mostly where the map has ranges
     * @param coveredRight how many of those had the right answer
     */
    record Tally(List<Double> metres, int wrong, int covered, int coveredRight) {}

    private record Answer(boolean right, double metres) {}

    Restarts(MapView truth, long draws) {
        super(Map.of());
        this.draws = draws;
        this.truth = truth;
        view = truth;
        odometer = new double[truth.scanCount()];
        for (int scan = 1, counted = 0; scan < odometer.length; scan++) {
            double step = truth.scanPose(counted).distanceTo(truth.scanPose(scan));
            odometer[scan] = odometer[counted] + step;
            counted = step >= ODOMETER_STEP_METRES ? scan : counted;
        }
    }

    static boolean isRight(Pose found, Pose expected) {
        Pose error = expected.between(found);
        return error.length() < RIGHT_METRES && Math.abs(error.theta()) < RIGHT_RADIANS;
    }

    /** With {@code heldOut}, the map has no ranges along the stretches that are replayed. */
    Tally run(PlacesPlugin recogniser, int count, boolean heldOut) {
        view = forget(truth, IntStream.range(0, odometer.length).filter(scan -> heldOut && isHeldOut(odometer[scan])));
        Random random = new Random(draws);
        List<Answer> answers = new ArrayList<>();
        int covered = 0;
        int coveredRight = 0;
        try (Places places = recogniser.open(this)) {
            places.catchUp(view);
            for (int done = 0; done < count; ) {
                double start = random.nextDouble(odometer[odometer.length - 1] - TRAVEL_METRES);
                if (!heldOut || (isHeldOut(start) && isHeldOut(start + TRAVEL_METRES))) {
                    int known = view.scanCount();
                    Optional<Answer> answer = restart(places, start);
                    answer.ifPresent(answers::add);
                    if (!heldOut || isCovered(start)) {
                        covered++;
                        coveredRight += answer.filter(Answer::right).isPresent() ? 1 : 0;
                    }
                    view = forget(view, IntStream.range(known, view.scanCount()));
                    done++;
                }
            }
        }
        List<Double> metres =
                answers.stream().filter(Answer::right).map(Answer::metres).toList();
        return new Tally(metres, answers.size() - metres.size(), covered, coveredRight);
    }

    /** Whether at least half of a restart's metres lie near the part of the run that is not held out. */
    private boolean isCovered(double start) {
        return IntStream.range(0, (int) TRAVEL_METRES)
                        .mapToObj(metres -> truth.scanPose(scanAt(start + metres + 0.5)))
                        .filter(pose -> IntStream.range(0, odometer.length)
                                .anyMatch(scan -> !isHeldOut(odometer[scan])
                                        && truth.scanPose(scan).distanceTo(pose) < COVERED_METRES))
                        .count()
                >= TRAVEL_METRES / 2;
    }

    private int scanAt(double metres) {
        return (int)
                Arrays.stream(odometer).takeWhile(driven -> driven < metres).count();
    }

    private Optional<Answer> restart(Places places, double start) {
        int first = scanAt(start);
        int recording = view.recordings().size();
        int offered = view.nodeLimit();
        view = view.startRecording(
                "restart", truth.scan(first).numbered(view.scanCount(), recording), Joining.beside(view));
        ScanGraphPlugin tracking = new ScanGraphPlugin();
        try (Frontend frontend = tracking.open(this)) {
            frontend.catchUp(view);
            for (int next = first + 1; next < odometer.length && odometer[next] - start <= TRAVEL_METRES; next++) {
                Scan scan = truth.scan(next).numbered(view.scanCount(), recording);
                view = view.append(scan, frontend.track(view, scan), tracking.id());
                for (; offered < view.nodeLimit(); offered++) {
                    MapView tried = view.apply(places.recognise(view, offered), "recogniser");
                    Joining joining = Joining.after(tried, view.constraintLimit());
                    if (!joining.moved().isEmpty()) {
                        Pose found = joining.view().scanPose(scan.index());
                        return Optional.of(new Answer(isRight(found, truth.scanPose(next)), odometer[next] - start));
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isHeldOut(double metres) {
        return metres % BLOCK_METRES < HELD_OUT_METRES;
    }

    private static MapView forget(MapView map, IntStream scans) {
        Proposal.Builder proposal = Proposal.on(map);
        scans.forEach(proposal::forgetRanges);
        return map.apply(proposal.build(), Constraint.OPERATOR);
    }

    @Override
    public Matcher openMatcher() {
        return new IcpPlugin().open(this);
    }

    @Override
    public Matcher openLoopMatcher() {
        return new CorrelativePlugin().open(this);
    }

    @Override
    public Optional<Covariance> uncertainty(MapView map, int from, int to) {
        if (paths == null || !paths.startsAt(map, from)) {
            paths = new PathUncertainty(map, from);
        }
        return paths.to(to);
    }
}
