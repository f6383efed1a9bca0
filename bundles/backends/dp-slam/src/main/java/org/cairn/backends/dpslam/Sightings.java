package org.cairn.backends.dpslam;

import java.util.Arrays;

/**
 * The surfaces that a scan's beams met when cast from one pose in one particle's map. Proposals close to that pose are
 * weighed against these, each taken as an endless line. That spares their casts, and it keeps a proposal from gaining
 * by hanging back, where more of its beams would end on walls that are mapped already.
 */
final class Sightings {
    private static final int TERMS = 5;

    /** For each beam, its distance from the surface as a linear function of x, y, cos θ and sin θ. */
    private double[] terms = new double[64 * TERMS];

    private int end;

    void clear() {
        end = 0;
    }

    /** Adds a return at (x, y) in the robot's frame, which is {@code distance} in front of a surface. */
    void add(Frame robot, double x, double y, long surface, double distance) {
        if (end == terms.length) {
            terms = Arrays.copyOf(terms, 2 * end);
        }
        double normalX = Surface.normalX(surface);
        double normalY = Surface.normalY(surface);
        terms[end++] = normalX;
        terms[end++] = normalY;
        terms[end++] = normalX * x + normalY * y;
        terms[end++] = normalY * x - normalX * y;
        terms[end++] = distance - normalX * robot.x(x, y) - normalY * robot.y(x, y);
    }

    double logLikelihood(Frame robot, ObservationModel model) {
        double x = robot.x(0, 0);
        double y = robot.y(0, 0);
        double cos = robot.turnedX(1, 0);
        double sin = robot.turnedY(1, 0);
        double sum = 0;
        for (int at = 0; at < end; at += TERMS) {
            sum += model.gain(
                    terms[at] * x + terms[at + 1] * y + terms[at + 2] * cos + terms[at + 3] * sin + terms[at + 4]);
        }
        return sum;
    }
}
