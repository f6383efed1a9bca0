package org.cairn.runtime.store;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Reading;
import org.cairn.api.sensor.Scan;
import org.jspecify.annotations.Nullable;

/** Replays a stored map's scans as they were before the filters, one recording after another. */
final class StoredMapSensor implements Sensor {
    private final Context context;
    private final Queue<Reading> ready = new ArrayDeque<>();
    private MapView map = MapView.EMPTY;
    private int next;

    StoredMapSensor(Context context) {
        this.context = context;
    }

    @Override
    public void start(Source source) {
        map = MapFile.read(source.path().orElseThrow()).view();
        long forgotten = IntStream.range(0, map.scanCount())
                .filter(scan -> map.scan(scan).beamCount() == 0)
                .count();
        if (forgotten > 0) {
            throw new InputException(
                    source.name(),
                    "lifelong mapping has forgotten the ranges of " + forgotten + " of its " + map.scanCount()
                            + " scans, so they cannot be mapped again",
                    "Give the original recordings.");
        }
        if (map.floorPlan().isPresent()) {
            context.warn(source.name()
                    + " was made on a floor plan, which is left out. Add --resume with that plan to keep its frame.");
        }
    }

    @Override
    public @Nullable Reading read() {
        if (ready.isEmpty() && next < map.scanCount()) {
            queue(map.rawScan(next++));
        }
        return ready.poll();
    }

    @Override
    public boolean isLive() {
        return false;
    }

    @Override
    public double progress() {
        return (double) next / Math.max(1, map.scanCount());
    }

    private void queue(Scan scan) {
        if (scan.index() > 0 && map.scan(scan.index() - 1).recording() != scan.recording()) {
            ready.add(new Reading.Restart());
        }
        if (!Double.isNaN(scan.compass())) {
            ready.add(new Reading.Compass(scan.stamp(), scan.compass()));
        }
        Pose odometry = scan.odometry();
        double seconds = scan.sweep().finder().sweepSeconds();
        if (odometry != null && seconds > 0) {
            // The two ends of the sweep give the motion during it back.
            ready.add(new Reading.Odometry(scan.stamp(), odometry));
            ready.add(new Reading.Odometry(scan.stamp() + seconds, odometry.compose(scan.sweepMotion())));
        }
        ready.add(new Reading.Ranges(scan.stamp(), scan.sweep(), seconds > 0 ? null : odometry));
    }
}
