package org.cairn.backends.dpslam;

import java.util.Arrays;
import java.util.List;

/**
 * The surfaces that a scan's beams met when cast from one pose in one particle's map. Proposals close to that pose are
 * weighed against these, each taken as an endless line. That spares their casts, and it keeps a proposal from gaining
 * by hanging back, where more of its beams would end on walls that are mapped already.
 */
final class Sightings {
    private static final int TERMS = 6;
    private static final double MISSED = Double.POSITIVE_INFINITY;

    /** For each beam, its distance from the surface as a linear function of x, y, cos θ and sin θ; then its weight. */
    private final double[] terms = new double[ObservationModel.MAX_BEAMS * TERMS];
    /** By beam, at the pose of the cast. */
    private final double[] gains = new double[ObservationModel.MAX_BEAMS];

    private int end;
    private double forMisses;

    /**
     * A beam that just misses the end of a wall in one map says nothing against that map. So it gets the least that it
     * gains in any other, and missing a wall is never better than fitting it badly.
     */
    static void makeUpForMisses(List<Sightings> all) {
        for (int beam = 0; beam < ObservationModel.MAX_BEAMS; beam++) {
            double least = MISSED;
            for (int i = 0; i < all.size(); i++) {
                least = Math.min(least, all.get(i).gains[beam]);
            }
            for (int i = 0; i < all.size() && least < MISSED; i++) {
                all.get(i).forMisses += all.get(i).gains[beam] < MISSED ? 0 : least;
            }
        }
    }

    void clear() {
        end = 0;
        forMisses = 0;
        Arrays.fill(gains, MISSED);
    }

    void noteGain(int beam, double gain) {
        gains[beam] = gain;
    }

    /** Adds a return at (x, y) in the robot's frame, which is {@code distance} in front of a surface. */
    void add(Frame robot, double x, double y, long surface, double distance, double weight) {
        double normalX = Surface.normalX(surface);
        double normalY = Surface.normalY(surface);
        terms[end++] = normalX;
        terms[end++] = normalY;
        terms[end++] = normalX * x + normalY * y;
        terms[end++] = normalY * x - normalX * y;
        terms[end++] = distance - normalX * robot.x(x, y) - normalY * robot.y(x, y);
        terms[end++] = weight;
    }

    double logLikelihood(Frame robot, ObservationModel model) {
        double x = robot.x(0, 0);
        double y = robot.y(0, 0);
        double cos = robot.turnedX(1, 0);
        double sin = robot.turnedY(1, 0);
        double sum = forMisses;
        for (int at = 0; at < end; at += TERMS) {
            sum += terms[at + 5]
                    * model.gain(terms[at] * x
                            + terms[at + 1] * y
                            + terms[at + 2] * cos
                            + terms[at + 3] * sin
                            + terms[at + 4]);
        }
        return sum;
    }
}
