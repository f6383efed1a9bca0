package org.cairn.runtime.mapper.input;

import java.util.stream.IntStream;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.Scan;

/** Recognises, by their content, the scans that a map already has when its latest recording is replayed after a restart. */
final class Overlap {
    private MapView map;
    private int next;
    private boolean complete;

    Overlap(MapView map) {
        this.map = map;
        next = map.scanCount() == 0
                ? 0
                : map.recordings().get(map.recordings().size() - 1).firstScan();
    }

    /** Takes the source's scans in order. */
    synchronized boolean contains(Scan scan) {
        if (next >= map.scanCount() || !isSame(map.rawScan(next), scan)) {
            map = MapView.EMPTY;
            return false;
        }
        complete = ++next == map.scanCount();
        return true;
    }

    /** Whether the source began with the whole of that recording, so that what follows carries it on. */
    synchronized boolean isComplete() {
        return complete;
    }

    private static boolean isSame(Scan stored, Scan scan) {
        return stored.stamp() == scan.stamp()
                && stored.beamCount() <= scan.beamCount()
                && IntStream.range(0, stored.beamCount())
                        .allMatch(beam -> Float.compare(stored.range(beam), scan.range(beam)) == 0);
    }
}
