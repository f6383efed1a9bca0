package org.cairn.api.plugin;

import org.cairn.api.map.MapView;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Finds and keeps the robot's pose in a finished map, and says when it is lost. It runs on the tracking thread, after
 * the front-end.
 *
 * <p>The map is the view's {@link MapView#floorPlan floor plan}; for a stored map, the runtime draws one. Prepare it in
 * {@link #catchUp}. While a view has none, the worker is idle.
 */
@ConsumerType
public interface Localizer extends Worker {
    /**
     * Says where the view's latest scan was taken. The front-end has placed the scans of the latest recording in a frame
     * of its own, so only the motion between them counts. Older ones may have lost their ranges.
     *
     * @param previous the fix of the scan before, whoever made it. Carry on from one that is located. The hypotheses of
     *     any other, such as an operator's, are claims to be checked
     */
    Fix locate(MapView view, Fix previous);
}
