package org.cairn.localizers.multihypothesis;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.map.Grid;
import org.cairn.lib.scans.Aligner;
import org.cairn.lib.scans.Gaussians;
import org.cairn.lib.scans.Surface;

/** A grid in the forms that matching and scoring need. Not thread-safe. */
final class PreparedMap {
    /** Below this share of its points on walls, a match is as likely to have caught the wrong ones. */
    private static final double LEAST_SCORE = 0.15;
    /** What a prediction is off by however short the step, from the map's own errors and the scan's timing. */
    private static final Covariance JITTER = Covariance.ofSigmas(0.03, 0.03, 0.02);

    final Grid grid;
    final DistanceField field;
    final Surface walls;
    final BeamModel model;
    final PlaceSearch places;

    private final Aligner aligner = new Aligner();

    PreparedMap(Grid grid, double wallMetres) {
        this.grid = grid;
        field = new DistanceField(grid);
        walls = new Surface(WallFaces.of(grid), 0.06);
        model = new BeamModel(grid, field, wallMetres);
        places = new PlaceSearch(walls.patches());
    }

    /** The Kalman update: the estimate after matching these returns to the walls. */
    Estimate corrected(Estimate predicted, Returns returns) {
        return corrected(predicted, predicted.covariance().plus(JITTER), returns);
    }

    /** The same for a pose that is aligned already, but of which little was known before. */
    Estimate polished(Estimate aligned, Returns returns) {
        return corrected(aligned, JITTER, returns);
    }

    private Estimate corrected(Estimate predicted, Covariance startError, Returns returns) {
        return aligner.align(
                        walls,
                        returns.points(),
                        predicted.pose(),
                        predicted.covariance().plus(JITTER),
                        predicted.pose(),
                        startError)
                .filter(match -> match.score() >= LEAST_SCORE)
                .map(match -> new Estimate(match.pose(), Gaussians.fused(predicted.covariance(), match.covariance())))
                .orElse(predicted);
    }
}
