package org.cairn.runtime.mapper.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Recording;
import org.cairn.api.plugin.Need;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.HistoryStep;
import org.cairn.runtime.mapper.HistoryStep.Kind;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.PluginInfo;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.mapper.graph.PoseCovariance;
import org.cairn.runtime.mapper.input.Arrival;
import org.cairn.runtime.mapper.input.Inbox;
import org.cairn.runtime.mapper.pipeline.CurrentMap;
import org.cairn.runtime.mapper.pipeline.TrackingLoop;
import org.cairn.runtime.mapper.workers.RunContext;

/** A second pipeline that maps the scans since a step again, without that step, and then follows the first. */
final class Replay implements AutoCloseable {
    private static final PluginInfo NO_SENSOR = new PluginInfo("replay", Role.SENSOR, "", Set.of(), "", "");
    private static final long DRIVING_NANOS = 250_000_000;
    private static final long REST_NANOS = 400_000;

    /** {@code next} is the first scan of the active map that is not in {@code view} yet. */
    record Progress(MapView view, int next, int firstUnexamined) {}

    private final Reversal reversal;
    private final CurrentMap active;
    private final Runnable advanced;
    private final int revision;
    private final RunContext runContext;
    private final Inbox inbox;
    private final CurrentMap map;
    private final TrackingLoop loop;
    private final Set<Need> offered;
    /** The map before each of the later steps, by its id. */
    private final Map<Integer, MapView> passed = new ConcurrentHashMap<>();

    private volatile Progress progress;
    private volatile boolean waiting = true;
    private int next;
    private int origin;
    private int activeScans = Integer.MAX_VALUE;
    private long drivingUntilNanos = System.nanoTime();

    /** {@code advanced} is called on the replay's thread after each scan. */
    Replay(Reversal reversal, RunContext activeContext, CurrentMap active, Set<Need> offered, Runnable advanced) {
        this.reversal = reversal;
        this.active = active;
        this.offered = offered;
        this.advanced = advanced;
        revision = reversal.revision();
        runContext = new RunContext(
                activeContext.registry(),
                activeContext.watchdog(),
                reversal.replayPreferences(),
                activeContext.seed(),
                true);
        reversal.selectVersions(runContext);
        MapView start = reversal.restore(active.view());
        inbox = new Inbox(runContext);
        map = new CurrentMap(runContext, new SavedMap(start, List.of()));
        loop = new TrackingLoop(runContext, inbox, map, false);
        next = start.scanCount();
        progress = new Progress(start, next, reversal.firstUnexamined(start));
        loop.pipeline().examineFrom(progress.firstUnexamined());
        if (reversal.refilters()) {
            loop.pipeline().filtersDiffer();
        }
        loop.followWith(this::tracked);
        loop.start(List.of());
        follow();
    }

    /** Says that the active map may have another scan. It never blocks. */
    void follow() {
        if (waiting) {
            inbox.post(() -> {
                if (waiting) {
                    feed();
                }
            });
        }
    }

    Progress progress() {
        return progress;
    }

    /** How many scans it lacks. */
    int lag() {
        return active.view().scanCount() - progress.next();
    }

    PoseCovariance covariance() {
        return map.covariance();
    }

    Map<Integer, MapView> passed() {
        return passed;
    }

    /** Why it can no longer take the active map's place. */
    Optional<String> failure() {
        if (active.steps().revision() != revision || active.mode() != Mode.MAP) {
            return Optional.of("something else was changed meanwhile");
        }
        if (loop.isAborted() || loop.ended().isDone()) {
            return Optional.of("mapping the scans again came to an end");
        }
        return runContext.log().quarantines().stream()
                .filter(event -> !event.reason().equals(Reversal.TAKEN_BACK))
                .findFirst()
                .map(event -> event.plugin() + " failed, as " + event.reason())
                .or(() -> loop.pipeline()
                        .supervisor()
                        .workers()
                        .obstacle(Role.FRONTEND)
                        .map(obstacle -> "the earlier frontend cannot serve"));
    }

    void pluginsChanged() {
        loop.pipeline().supervisor().pluginsChanged();
    }

    @Override
    public void close() {
        loop.abort(TrackingLoop.over());
    }

    private void tracked(Arrival arrival) {
        if (!reversal.refilters()) {
            loop.pipeline().keepRaw(active.view().rawScan(next));
        }
        next++;
        yieldToRobot();
        feed();
    }

    /** While the robot drives, a replay that is far behind leaves it some of the processor and of the collector's time. */
    private void yieldToRobot() {
        int scans = active.view().scanCount();
        drivingUntilNanos = scans > activeScans ? System.nanoTime() + DRIVING_NANOS : drivingUntilNanos;
        activeScans = scans;
        if (lag() > Undo.NEAR_SCANS && drivingUntilNanos - System.nanoTime() > 0) {
            LockSupport.parkNanos(REST_NANOS);
        }
    }

    private void feed() {
        // Set first, so that a scan which the active map gains during this call is not missed.
        waiting = true;
        MapView view = active.view();
        while (next < view.scanCount() && reversal.removes(view.scan(next))) {
            passSteps();
            next++;
        }
        passSteps();
        progress = new Progress(map.view(), next, loop.pipeline().firstUnexamined());
        advanced.run();
        if (next < view.scanCount()) {
            waiting = false;
            Scan scan = reversal.refilters() ? view.rawScan(next) : view.scan(next);
            Recording recording = view.recordings().get(scan.recording());
            if (recording.firstScan() == next) {
                startRecording();
            }
            inbox.add(new Arrival(
                    scan,
                    new Arrival.Origin(origin, recording.source(), NO_SENSOR, origin == 0),
                    offered,
                    System.nanoTime(),
                    Arrival.Pace.ON_DEMAND));
        }
    }

    private void passSteps() {
        stepsHere().forEach(step -> passed.putIfAbsent(step.id(), map.view()));
    }

    /** It starts as it did before. If all that began it was the pose that is being undone, the last one goes on. */
    private void startRecording() {
        List<HistoryStep> starts = stepsHere()
                .filter(step -> step.kind() == Kind.RECORDING || step.kind() == Kind.POSE)
                .toList();
        MapView own = map.view();
        if (starts.size() == 1
                && starts.get(0).id() == reversal.step().id()
                && reversal.step().kind() == Kind.POSE) {
            return;
        }
        origin++;
        for (HistoryStep step : starts) {
            Pose pose = step.pose();
            // A recording's pose is relative to the scan before it.
            boolean hasBase = step.kind() == Kind.POSE
                    || (own.scanCount() > 0 && !reversal.removes(active.view().scan(next - 1)));
            if (pose != null && hasBase && !reversal.voids(step)) {
                loop.pipeline()
                        .startAt(
                                step.kind() == Kind.POSE
                                        ? pose
                                        : own.scanPose(own.scanCount() - 1).compose(pose));
            }
        }
    }

    private Stream<HistoryStep> stepsHere() {
        return active.steps().steps().stream().filter(step -> step.scan() == next && !step.undone());
    }
}
