package org.cairn.api.plugin;

import java.util.Optional;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Chooses where the robot goes next. It gives goals, never speeds: the {@link Sensor#drive robot} finds its own way. It
 * runs beside tracking, so it may miss scans, and only while the robot is located.
 */
@ConsumerType
public interface Explorer extends Worker {
    /**
     * Says where the robot's base should go from the view's latest scan. The same goal again lets it drive on, and another
     * takes its place.
     *
     * @param progress towards the goal that this worker gave last
     * @return a pose in the map's frame; empty once nothing is left to explore, which ends the worker's service
     */
    Optional<Pose> next(MapView view, Progress progress);
}
