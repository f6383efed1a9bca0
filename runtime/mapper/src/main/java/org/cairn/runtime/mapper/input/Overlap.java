package org.cairn.runtime.mapper.input;

import java.util.List;
import java.util.stream.IntStream;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Recording;
import org.cairn.api.sensor.Scan;

/** Recognises, by their content, the scans that a map already has when its latest source is replayed after a restart. */
final class Overlap {
    private static final int UNKNOWN = -1;

    private MapView map;
    private int next = UNKNOWN;
    private boolean complete;

    Overlap(MapView map) {
        this.map = map;
    }

    /** Takes the source's scans in order. */
    synchronized boolean contains(Scan scan) {
        next = next == UNKNOWN ? start(scan) : next;
        if (next >= map.scanCount() || !isSame(map.rawScan(next), scan)) {
            map = MapView.EMPTY;
            return false;
        }
        complete = ++next == map.scanCount();
        return true;
    }

    /** Whether the source began with all that the map has of it, so that what follows carries it on. */
    synchronized boolean isComplete() {
        return complete;
    }

    /** A pose that was given on the way has cut the source into several recordings. */
    private int start(Scan first) {
        List<Recording> recordings = map.recordings();
        for (int id = recordings.size() - 1; id >= 0; id--) {
            if (isSame(map.rawScan(recordings.get(id).firstScan()), first)) {
                return recordings.get(id).firstScan();
            }
            if (id > 0 && !fileName(recordings.get(id - 1)).equals(fileName(recordings.get(id)))) {
                break;
            }
        }
        return map.scanCount();
    }

    private static String fileName(Recording recording) {
        return recording.source().substring(recording.source().lastIndexOf('/') + 1);
    }

    /** Only returns count, since what is no return depends on options that may have changed on the way. */
    private static boolean isSame(Scan stored, Scan scan) {
        return stored.stamp() == scan.stamp()
                && stored.beamCount() <= scan.beamCount()
                && IntStream.range(0, stored.beamCount())
                        .allMatch(
                                beam -> !stored.hit(beam) || !scan.hit(beam) || stored.range(beam) == scan.range(beam));
    }
}
