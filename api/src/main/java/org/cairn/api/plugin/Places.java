package org.cairn.api.plugin;

import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.osgi.annotation.versioning.ConsumerType;

/** Recognises places that the robot has seen before. It runs beside tracking, taking turns with the back-end. */
@ConsumerType
public interface Places extends Worker {
    /**
     * Looks for a keyframe's place in the rest of the map, and proposes loop constraints from the keyframes that it
     * recognises to this one. It may also disable closures that the graph has come to contradict.
     *
     * <p>It is called for each new keyframe in order, some scans later. Several calls may share a view, which then
     * lacks the closures that the earlier ones proposed. A keyframe whose proposal was dropped is offered again.
     *
     * <p>A new recording starts unconnected to the rest of the map, with estimates in an unrelated frame. Finding it
     * there, with no prior, is how a robot is relocalised and how maps are merged. The runtime moves the recording into
     * place at the first constraint that joins it, so propose that one only when sure. It then offers the recording's
     * earlier keyframes again.
     */
    Proposal recognise(MapView view, int keyframe);
}
