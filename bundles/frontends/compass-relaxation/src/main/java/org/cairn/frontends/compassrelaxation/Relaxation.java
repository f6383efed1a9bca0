package org.cairn.frontends.compassrelaxation;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.lib.histograms.Link;

/** Figure 3 of Duckett et al.: sweeps over the places, then a new estimate of the noise. */
final class Relaxation {
    /** Bounds the time of an iteration, so a large map gets fewer sweeps. */
    private static final int MOST_MOVES = 4000;

    private static final double SETTLED_ENERGY = 0.05;

    private final boolean circular;
    private final int sweeps;
    private LinkNoise noise = LinkNoise.AS_MEASURED;

    Relaxation(boolean circular, int sweeps) {
        this.sweeps = sweeps;
        this.circular = circular;
    }

    LinkNoise noise() {
        return noise;
    }

    /** Makes one iteration on the places that are connected to this one, and proposes their new coordinates. */
    void iterate(MapView view, int place, boolean byCompass, Proposal.Builder proposal) {
        Springs springs = new Springs(view, place, byCompass, this::covariance);
        int limit = Math.min(sweeps, Math.max(1, MOST_MOVES / springs.size()));
        for (int sweep = 0; sweep < limit; sweep++) {
            if (springs.sweep() < SETTLED_ENERGY) {
                break;
            }
        }
        springs.propose(view, proposal);
        if (!circular) {
            noise = springs.estimateNoise(noise, Relaxation::isOwn);
        }
    }

    /** What others measured keeps the covariance that they gave it. */
    private Covariance covariance(Link link) {
        if (!isOwn(link)) {
            return link.covariance();
        }
        return circular ? LinkNoise.circular(link) : noise.of(link);
    }

    private static boolean isOwn(Link link) {
        return link.constraint().author().equals(CompassRelaxationPlugin.ID);
    }
}
