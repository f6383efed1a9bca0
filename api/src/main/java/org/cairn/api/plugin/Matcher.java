package org.cairn.api.plugin;

import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.PosedScan;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Finds where scans fit onto other scans. It never sees the map. A matcher and its targets are used by one thread at
 * a time, and may share scratch space.
 */
@ConsumerType
public interface Matcher extends Worker {
    /**
     * Does the work that depends on the reference alone, so that many matches can share it.
     *
     * @param reference scans posed in one frame, which becomes the target's; they may have no returns
     */
    Target prepare(List<PosedScan> reference);

    /** Prepared reference geometry. It stays valid while its matcher is open, whatever else is prepared. */
    @ConsumerType
    interface Target {
        /**
         * Finds the query's frame in the target's.
         *
         * @param query one scan at the identity, or several posed in one frame
         * @param guess where the query's frame is expected; it also settles directions that the geometry leaves open
         * @param uncertainty the guess's covariance, positive definite. A searching matcher covers three standard
         *     deviations, up to every heading; a local one starts from the guess
         * @return empty if nothing fits
         */
        Optional<Match> match(List<PosedScan> query, Pose guess, Covariance uncertainty);
    }
}
