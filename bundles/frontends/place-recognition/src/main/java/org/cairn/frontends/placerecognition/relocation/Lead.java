package org.cairn.frontends.placerecognition.relocation;

import java.util.ArrayList;
import java.util.List;

/**
 * One answer to where the robot is, followed from keyframe to keyframe. Sightings that put the robot in the same spot
 * belong to the same lead, whichever known place they are of.
 */
final class Lead {
    private final List<Sighting> unclosed = new ArrayList<>();
    private final double sinceMetres;
    private Sighting latest;
    private double latestMetres;
    private boolean accepted;

    Lead(Sighting first, double metres) {
        latest = first;
        sinceMetres = metres;
        latestMetres = metres;
    }

    /** Notes a sighting that agrees with it; of one keyframe's sightings, give the best first. */
    void follow(Sighting sighting, double metres) {
        if (sighting.scan() != latest.scan()) {
            if (!accepted) {
                unclosed.add(latest);
            }
            latest = sighting;
            latestMetres = metres;
        }
    }

    /** Its earlier sightings, one a keyframe, which made no loop because it was still in doubt. */
    List<Sighting> unclosed() {
        return unclosed;
    }

    Sighting latest() {
        return latest;
    }

    /** How far along the trail it was last borne out. */
    double latestMetres() {
        return latestMetres;
    }

    /** Over how much travel it has held. */
    double metresHeld() {
        return latestMetres - sinceMetres;
    }

    /** Whether a loop has been proposed for it, which the view may not show yet. */
    boolean isAccepted() {
        return accepted;
    }

    void accept() {
        accepted = true;
    }
}
