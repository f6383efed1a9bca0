package org.cairn.api.plugin;

import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.sensor.Scan;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Follows the robot from scan to scan, and decides on keyframes and the constraints between them. It runs on the
 * tracking thread, where its time is the pose's delay, so that time must not grow with the map.
 *
 * <p>The runtime makes a keyframe of each recording's first scan and opens the front-end after that. There is thus
 * one way to begin: carry on from the view's latest scan, with no jump, whoever tracked it. Leave the keyframes of
 * other recordings to the recogniser, since their frame may be unrelated.
 */
@ConsumerType
public interface Frontend extends Worker {
    /**
     * Says where a scan was taken. The proposal is committed to this very view, so its ids stand. It must place the
     * scan, on an old keyframe or as a new one, even if nothing matches, and link each new keyframe to an earlier one.
     * Estimates move between calls, so keep your own state relative to keyframes.
     *
     * @param view the map, whose latest scan is the one before this, in the same recording
     */
    Proposal track(MapView view, Scan scan);
}
