package org.cairn.frontends.compassrelaxation;

import static org.cairn.frontends.compassrelaxation.CompassSense.HEADING;
import static org.cairn.frontends.compassrelaxation.CompassSense.X;
import static org.cairn.frontends.compassrelaxation.CompassSense.Y;

import java.util.Optional;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Beams;
import org.cairn.api.sensor.Scan;
import org.cairn.frontends.compassrelaxation.KalmanSmoother.Gradient;

/** A flat wall that runs in the main direction. Its entry of the filter is its distance from where it was first heard. */
final class Wall {
    /** Beyond this, a cone's edge only grazes the wall. */
    private static final double MOST_OBLIQUE_RADIANS = 1.1;

    /** No cone has a sharp edge. */
    private static final double EDGE_SIGMA_RADIANS = 0.03;

    /** Echoes of one wall err alike, at its ends and wherever it is uneven, so each counts for half. */
    private static final double SHARED_ERROR = 2;

    private static final int ESTABLISHED_ECHOES = 15;

    /** A wall is kept through this much silence for each echo that it has given, and an established one across a door. */
    private static final double SILENT_METRES_PER_ECHO = 0.1;

    /**
     * An echo, taken as this wall's.
     *
     * @param surprise by how much its range exceeds the expected one
     * @param direct whether the beam faces the wall; sonars differ too much in their oblique echoes to measure by those
     */
    record Echo(Wall wall, double surprise, double variance, Gradient gradient, boolean direct) {
        double chi2() {
            return surprise * surprise / variance;
        }

        /** A wall that has given many echoes is the likelier to give another. */
        double likelihood() {
            return wall.echoes * Math.exp(-chi2() / 2) / Math.sqrt(variance);
        }
    }

    final int entry;
    private final KalmanSmoother state;
    private final int mainDirection;

    /** From the main direction to its normal: a multiple of a right angle. */
    private final double turn;

    private final double firstX;
    private final double firstY;
    private int echoes = 1;
    private double silentMetres;

    /** Takes an entry for the wall that gave this echo. */
    Wall(KalmanSmoother state, int entry, MainDirection main, Scan scan, int beam, double rangeVariance) {
        this.state = state;
        this.entry = entry;
        mainDirection = main.entry;
        firstX = state.get(X);
        firstY = state.get(Y);
        double axis = state.get(HEADING) + scan.sweep().finder().beams().angle(beam);
        double normal = axis - main.miss(axis);
        turn = normal - state.get(mainDirection);
        state.predict(
                entry,
                fromCentre(scan, beam),
                new Gradient(new int[] {X, Y}, Math.cos(normal), Math.sin(normal)),
                2 * SHARED_ERROR * rangeVariance);
    }

    /** A beam's range, as if it began at the robot's centre. */
    static double fromCentre(Scan scan, int beam) {
        Beams beams = scan.sweep().finder().beams();
        return scan.range(beam) + beams.originX(beam) * beams.cos(beam) + beams.originY(beam) * beams.sin(beam);
    }

    void driveOn(double metres) {
        silentMetres += metres;
    }

    boolean isPassed() {
        return silentMetres > SILENT_METRES_PER_ECHO * (1 + echoes);
    }

    boolean isEstablished() {
        return echoes == ESTABLISHED_ECHOES;
    }

    /** The nearest point of the wall within the cone answers, if the beam points at it at all. */
    Optional<Echo> explain(Scan scan, int beam, double rangeVariance) {
        Beams beams = scan.sweep().finder().beams();
        double normal = state.get(mainDirection) + turn;
        double toNormal = Pose.wrap(normal - state.get(HEADING) - beams.angle(beam));
        double obliqueness = Math.max(0, Math.abs(toNormal) - beams.cone() / 2);
        if (obliqueness > MOST_OBLIQUE_RADIANS) {
            return Optional.empty();
        }
        double cos = Math.cos(normal) / Math.cos(obliqueness);
        double sin = Math.sin(normal) / Math.cos(obliqueness);
        Pose mount = new Pose(0, 0, state.get(HEADING)).compose(new Pose(beams.originX(beam), beams.originY(beam), 0));
        double x = state.get(X) + mount.x() - firstX;
        double y = state.get(Y) + mount.y() - firstY;
        double range = state.get(entry) / Math.cos(obliqueness) - cos * x - sin * y;
        double perRadian = Math.signum(toNormal) * range * Math.tan(obliqueness);
        Gradient gradient = new Gradient(
                new int[] {X, Y, HEADING, mainDirection, entry},
                -cos,
                -sin,
                cos * mount.y() - sin * mount.x() - perRadian,
                sin * x - cos * y + perRadian,
                1 / Math.cos(obliqueness));
        double variance = state.variance(gradient) + rangeVariance + Math.pow(EDGE_SIGMA_RADIANS * perRadian, 2);
        return Optional.of(
                new Echo(this, scan.range(beam) - range, variance, gradient, obliqueness <= beams.cone() / 2));
    }

    /** A surprising echo may be a corner's, so it is weighed as under a Cauchy distribution. */
    void update(Echo echo, double rangeVariance) {
        state.update(echo.gradient, echo.surprise, SHARED_ERROR * rangeVariance * (1 + echo.chi2()));
        echoes = Math.min(ESTABLISHED_ECHOES, echoes + 1);
        silentMetres = 0;
    }
}
