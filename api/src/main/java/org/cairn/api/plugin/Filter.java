package org.cairn.api.plugin;

import java.util.List;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.Scan;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Corrects scans before they are tracked. Filters form a chain, and each gets what the one before it returned. They
 * run on the tracking thread, so their time must not grow with the map.
 *
 * <p>A filter may change a scan's ranges, geometry, beam times, odometry, compass and sweep motion. Its index,
 * recording, stamp and scanner's name stay. The map keeps {@link MapView#rawScan the raw scan} too.
 *
 * <p>One worker serves one robot: the runtime opens another for a new source.
 */
@ConsumerType
public interface Filter extends Worker {
    /**
     * Corrects the scan that is about to be tracked. When scans are tracked again they pass here again, in order, each
     * with a view that ends just before it.
     *
     * @param view the map, whose latest scan is the one before this; it lacks the recording of a first scan
     */
    Scan correct(MapView view, Scan scan);

    /**
     * Corrects a scan that is in the view already, and so has tracked neighbours on both sides. The runtime keeps the
     * scanner where it was in the middle of the sweep, and moves the robot's base to suit.
     *
     * @param scan the raw scan, as the filters before this one have revised it
     */
    default Scan revise(MapView view, Scan scan) {
        return correct(view, scan);
    }

    /**
     * Says what has been learnt, once the view's latest scan is tracked. The runtime reports each correction, and
     * if asked tracks its scans again, or {@link #revise revises} those that lie too far back.
     */
    default List<Correction> learn(MapView view) {
        return List.of();
    }

    /** The same at the end of the input, when no more evidence will come. All scans are revised afterwards. */
    default List<Correction> conclude(MapView view) {
        return List.of();
    }
}
