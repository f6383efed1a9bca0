package org.cairn.backends.dpslam;

import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Scan;

/** A particle filter over poses and maps. It starts as one particle with an empty map. */
interface Filter {
    /** How a step's scan fitted the particles' maps. */
    enum Fit {
        EXPLAINED,
        /** Only a search far outside the motion model found a pose that explains it. */
        RECOVERED,
        /** Nothing explains it; the particles follow the motion and map it as something new. */
        UNEXPLAINED
    }

    Particle best();

    Ancestry ancestry();

    /** Before the first step: adds a scan whose pose is taken as known to the root ancestor's map. */
    void addToRoot(Scan scan, Pose pose);

    /** Whether this much motion since the last step calls for another, at a scan that may be a keyframe. */
    boolean isDue(Motion motion, boolean keyframe);

    /** Makes the next generation. */
    Fit step(Motion reported, Scan scan);
}
