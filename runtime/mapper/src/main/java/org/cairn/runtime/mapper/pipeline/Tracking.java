package org.cairn.runtime.mapper.pipeline;

import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.cairn.runtime.mapper.guard.Sanity;
import org.cairn.runtime.mapper.input.Arrival;
import org.cairn.runtime.mapper.workers.ActiveWorkers;
import org.cairn.runtime.mapper.workers.RunContext;
import org.cairn.runtime.mapper.workers.WorkerHandle;

/** Takes scans through the filters and the front-end, and again when the filters have learnt better. */
final class Tracking {
    private static final int NOTHING = Integer.MAX_VALUE;

    /** How far back a robot that is driving revises its scans, which covers any front-end's window. */
    private static final int MOST_REVISED_SCANS = 5000;

    private final RunContext runContext;
    private final CurrentMap currentMap;
    private final ActiveWorkers workers;
    private final Checkpoints checkpoints;

    /** The first scan of this source and of this chain, which alone the filters know about. */
    private int firstFiltered = NOTHING;

    private int firstOutdated = NOTHING;
    private boolean unlearnt;
    private boolean chainChanged;

    Tracking(RunContext runContext, CurrentMap currentMap, ActiveWorkers workers) {
        this.runContext = runContext;
        this.currentMap = currentMap;
        this.workers = workers;
        checkpoints = new Checkpoints(!runContext.isClocked());
    }

    void checkGivenPose(Arrival arrival) {
        currentMap.checkGivenPose(view -> chain().correct(
                        view,
                        arrival.scan()
                                .numbered(view.scanCount(), view.recordings().size())));
    }

    void startRecording(Arrival arrival) {
        currentMap.startRecording(arrival, chain()::correct);
        checkpoints.clear();
        firstFiltered = currentMap.view().scanCount() - 1;
        firstOutdated = NOTHING;
        unlearnt = false;
    }

    void track(WorkerHandle<Frontend> frontend, Arrival arrival) {
        MapView view = currentMap.view();
        Scan raw = arrival.scan().numbered(view.scanCount(), view.recordings().size() - 1);
        Scan scan = chain().correct(view, raw);
        firstFiltered = Math.min(firstFiltered, raw.index());
        if (chainChanged && movesScanner(view, scan)) {
            // Otherwise the front-end would see the robot jump.
            firstFiltered = view.recordings().get(raw.recording()).firstScan();
            currentMap.commit(chain().revised(view, revisable(view, firstFiltered)));
            frontend.call(runContext.options().backgroundDeadlineSeconds(), worker -> {
                worker.catchUp(currentMap.view());
                return worker;
            });
        }
        currentMap.tracked(arrival, append(frontend, currentMap.view(), scan, raw));
        chainChanged = false;
        unlearnt = true;
    }

    /** Asks the filters what the latest scan taught them. True if that changed the map. */
    boolean learn() {
        if (unlearnt) {
            MapView view = currentMap.view();
            unlearnt = false;
            chain().ask(filter -> filter.learn(view), this::outdate);
        }
        return mend();
    }

    /** The same at the end of the input. */
    boolean conclude() {
        MapView view = currentMap.view();
        if (firstFiltered < view.scanCount()) {
            chain().ask(filter -> filter.conclude(view), this::outdate);
        }
        return mend();
    }

    /** Has the filters revise the finished trajectory. */
    void revise() {
        currentMap.commit(chain().revised(currentMap.view(), firstFiltered));
    }

    /** Keeps what a user has just done or chosen from being tracked away. */
    void keepWhatIsDone() {
        checkpoints.clear();
    }

    /** What the filters before did to the scans so far stays. */
    void chainChanged() {
        firstFiltered = NOTHING;
        chainChanged = true;
    }

    private void outdate(int firstScan) {
        MapView view = currentMap.view();
        int recordingStart = view.recordings().get(view.recordings().size() - 1).firstScan();
        firstOutdated = Math.min(firstOutdated, Math.max(recordingStart, firstScan));
    }

    /** Works on a copy, so that others see the old map or the whole new one. */
    private boolean mend() {
        WorkerHandle<Frontend> frontend = workers.frontend();
        MapView now = currentMap.view();
        if (firstOutdated >= now.scanCount() || frontend == null) {
            return false;
        }
        // Tracking again would lose what the localiser has tied to a floor plan.
        MapView start = now.floorPlan().isPresent()
                ? now
                : checkpoints.rewind(now, firstOutdated).orElse(now);
        MapView view =
                start.scanCount() == 1 ? restarted(start) : chain().revised(start, revisable(start, firstOutdated));
        WorkerHandle<Frontend> second = frontend.twin(workers.lineup(), Frontend.class);
        try {
            MapView known = view;
            second.call(runContext.options().backgroundDeadlineSeconds(), worker -> {
                worker.catchUp(known);
                return worker;
            });
            while (view.scanCount() < now.scanCount()) {
                Scan raw = now.rawScan(view.scanCount());
                view = append(second, view, chain().correct(view, raw), raw);
            }
        } finally {
            second.retire();
        }
        currentMap.commit(view);
        currentMap.steps().scansRevised();
        firstOutdated = NOTHING;
        return true;
    }

    /** A map of one scan has nothing to agree with, so there the base stays at the origin. */
    private MapView restarted(MapView first) {
        Scan raw = first.rawScan(0);
        return first.toBuilder()
                .put(chain().revised(first, 0).scan(0), first.placement(0))
                .putRaw(raw)
                .build();
    }

    private MapView append(WorkerHandle<Frontend> frontend, MapView view, Scan scan, Scan raw) {
        if (currentMap.mode() == Mode.MAP) {
            checkpoints.offer(view);
        }
        Installed plugin = frontend.plugin();
        return FilterChain.keeping(
                frontend.call(
                        runContext.options().trackDeadlineSeconds(),
                        worker -> Sanity.tracked(plugin, view.append(scan, worker.track(view, scan), plugin.id()))),
                raw);
    }

    private int revisable(MapView view, int firstScan) {
        return runContext.isClocked() ? Math.max(firstScan, view.scanCount() - MOST_REVISED_SCANS) : firstScan;
    }

    private static boolean movesScanner(MapView view, Scan scan) {
        RangeFinder before = view.scan(view.scanCount() - 1).sweep().finder();
        return before.name().equals(scan.sweep().finder().name())
                && before.beams() instanceof Fan old
                && scan.sweep().finder().beams() instanceof Fan fan
                && !old.mount().equals(fan.mount());
    }

    private FilterChain chain() {
        return new FilterChain(runContext, workers.filters());
    }
}
