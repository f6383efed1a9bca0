package org.cairn.lib.places;

import org.cairn.api.geometry.Pose;

/**
 * The keypoints of a query that have a counterpart in a place.
 *
 * @param pose the query's frame in the place's, fitted to those
 */
record Consensus(Pose pose, int size) {
    private static final double[] TOLERANCE_METRES = {0.5, 0.3};
    private static final double MIN_PARALLEL = Math.cos(Math.toRadians(15));

    /** Starts from one pair of keypoints, which fixes a pose. */
    static Consensus from(Keypoints query, int keypoint, Keypoints place, int counterpart) {
        Consensus found = new Consensus(
                place.pose(counterpart).compose(query.pose(keypoint).inverse()), 1);
        for (double tolerance : TOLERANCE_METRES) {
            found = found.refitted(query, place, tolerance);
        }
        return found;
    }

    private Consensus refitted(Keypoints query, Keypoints place, double tolerance) {
        double cos = Math.cos(pose.theta());
        double sin = Math.sin(pose.theta());
        int count = 0;
        double queryX = 0;
        double queryY = 0;
        double placeX = 0;
        double placeY = 0;
        double dot = 0;
        double cross = 0;
        for (int i = 0; i < query.size(); i++) {
            double x = pose.x() + cos * query.x[i] - sin * query.y[i];
            double y = pose.y() + sin * query.x[i] + cos * query.y[i];
            double nx = cos * query.cos[i] - sin * query.sin[i];
            double ny = sin * query.cos[i] + cos * query.sin[i];
            for (int j = 0; j < place.size(); j++) {
                double dx = place.x[j] - x;
                double dy = place.y[j] - y;
                if (dx * dx + dy * dy < tolerance * tolerance
                        && query.side[i] == place.side[j]
                        && nx * place.cos[j] + ny * place.sin[j] > MIN_PARALLEL) {
                    count++;
                    queryX += query.x[i];
                    queryY += query.y[i];
                    placeX += place.x[j];
                    placeY += place.y[j];
                    dot += query.x[i] * place.x[j] + query.y[i] * place.y[j];
                    cross += query.x[i] * place.y[j] - query.y[i] * place.x[j];
                    break;
                }
            }
        }
        if (count < 2) {
            return new Consensus(pose, count);
        }
        double turn = Math.atan2(
                cross - (queryX * placeY - queryY * placeX) / count, dot - (queryX * placeX + queryY * placeY) / count);
        return new Consensus(
                new Pose(placeX / count, placeY / count, turn).compose(new Pose(-queryX / count, -queryY / count, 0)),
                count);
    }
}
