package org.cairn.lib.scans;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;

/** Points paired with lines, and the normal equations of their distances in the moving frame's own (x, y, θ). */
final class LinePairs {
    /** Weighs a pair against the guess. It exceeds a scanner's noise, because neighbouring pairs err together. */
    private static final double PAIR_SIGMA_METRES = 0.03;
    /** Geometry is a corridor when the weak direction has less than this share of the information. */
    private static final double CORRIDOR_SHARE = 0.08;
    /** In a corridor, a normal that leans less than this along it is taken for a noisy side wall. */
    private static final double MIN_LEAN = 0.35;

    /** The assumed error counts as this many pairs beside the residuals, which a handful of pairs could make zero. */
    private static final double ASSUMED_PAIRS = 0.1;
    /** The variance's growth with the correlation of neighbouring residuals, fitted to the drift on real logs. */
    private static final double VARIANCE_PER_CORRELATION = 50;

    private static final double OPEN_METRES = 30;
    private static final int FIELDS = 10;
    private static final int X = 0;
    private static final int Y = 1;
    private static final int RANGE = 2;
    private static final int NORMAL_X = 3;
    private static final int NORMAL_Y = 4;
    private static final int OFFSET = 5;
    private static final int QUALITY = 6;
    private static final int WEIGHT = 7;
    private static final int RESIDUAL = 8;
    private static final int LEVER = 9;

    private double[] values = new double[0];
    private int end;
    private double explained;
    private double xx;
    private double xy;
    private double xt;
    private double yy;
    private double yt;
    private double tt;
    private double gradientX;
    private double gradientY;
    private double gradientT;

    void clear(int capacity) {
        if (values.length < capacity * FIELDS) {
            values = new double[2 * capacity * FIELDS];
        }
        end = 0;
    }

    int size() {
        return end / FIELDS;
    }

    void add(PointCloud cloud, int point, double range, PointCloud lines, int line) {
        values[end + X] = cloud.x[point];
        values[end + Y] = cloud.y[point];
        values[end + RANGE] = range;
        values[end + NORMAL_X] = lines.normalX[line];
        values[end + NORMAL_Y] = lines.normalY[line];
        values[end + OFFSET] = lines.normalX[line] * lines.x[line] + lines.normalY[line] * lines.y[line];
        values[end + QUALITY] = Math.sqrt(cloud.weight[point] * lines.weight[line]);
        end += FIELDS;
    }

    /** Weighs each pair by a Geman-McClure kernel, which is widened by the error that the pose may still have. */
    void linearise(Pose pose, double noise, double shift, double turn) {
        double cos = Math.cos(pose.theta());
        double sin = Math.sin(pose.theta());
        explained = 0;
        for (int at = 0; at < end; at += FIELDS) {
            double nx = cos * values[at + NORMAL_X] + sin * values[at + NORMAL_Y];
            double ny = cos * values[at + NORMAL_Y] - sin * values[at + NORMAL_X];
            double residual = nx * values[at + X]
                    + ny * values[at + Y]
                    + values[at + NORMAL_X] * pose.x()
                    + values[at + NORMAL_Y] * pose.y()
                    - values[at + OFFSET];
            double slack = shift + values[at + RANGE] * turn;
            double width = 2 * (noise * noise + slack * slack);
            double fit = width / (width + residual * residual);
            explained += fit * fit;
            values[at + WEIGHT] = fit * fit * values[at + QUALITY] * (1 / (PAIR_SIGMA_METRES * PAIR_SIGMA_METRES));
            values[at + RESIDUAL] = residual;
            values[at + LEVER] = ny * values[at + X] - nx * values[at + Y];
        }
        accumulate(cos, sin, 0, 0);
        double weak = (xx + yy) / 2 - Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
        if (weak < CORRIDOR_SHARE * (xx + yy)) {
            double across = Math.atan2(2 * xy, xx - yy) / 2;
            accumulate(cos, sin, -Math.sin(across), Math.cos(across));
        }
    }

    /** The Gauss-Newton step, where {@code toGuess} leads from the linearised pose to the prior's mean. */
    Pose step(Information prior, Pose toGuess) {
        double bx = pull(prior, 0, toGuess) - gradientX;
        double by = pull(prior, 1, toGuess) - gradientY;
        double bt = pull(prior, 2, toGuess) - gradientT;
        Covariance c = inverseWith(prior);
        return new Pose(
                c.xx() * bx + c.xy() * by + c.xt() * bt,
                c.xy() * bx + c.yy() * by + c.yt() * bt,
                c.xt() * bx + c.yt() * by + c.tt() * bt);
    }

    /** What the pairs alone say about the pose, at the noise that their residuals show. */
    Covariance covariance() {
        double scale = residualVariance() / (PAIR_SIGMA_METRES * PAIR_SIGMA_METRES);
        double open = scale / (OPEN_METRES * OPEN_METRES);
        return inverseWith(Information.of(open, 0, 0, open, 0, 0.1 * scale)).times(scale);
    }

    /**
     * The variance of independent errors that would move the pose as much as the residuals' causes do. Range noise
     * averages out. A leaning wall or a tilted scanner does not, and shows in neighbours that err the same way.
     */
    private double residualVariance() {
        double assumed = PAIR_SIGMA_METRES * PAIR_SIGMA_METRES;
        double weights = ASSUMED_PAIRS / assumed;
        double squares = ASSUMED_PAIRS;
        double products = 0;
        double previous = 0;
        for (int at = 0; at < end; at += FIELDS) {
            double residual = Math.sqrt(values[at + WEIGHT]) * values[at + RESIDUAL];
            weights += values[at + WEIGHT];
            squares += residual * residual;
            products += residual * previous;
            previous = residual;
        }
        double beyondChance = Math.max(0, products / squares - 1 / Math.sqrt(weights * assumed));
        return squares / weights * (1 + VARIANCE_PER_CORRELATION * beyondChance);
    }

    /** How many points lie on their line, counting near misses in part. */
    double explained() {
        return explained;
    }

    /** Sums the equations, taking out of side walls what their noise seems to say about the direction "along". */
    private void accumulate(double cos, double sin, double alongX, double alongY) {
        xx = xy = xt = yy = yt = tt = 0;
        gradientX = gradientY = gradientT = 0;
        for (int at = 0; at < end; at += FIELDS) {
            double nx = cos * values[at + NORMAL_X] + sin * values[at + NORMAL_Y];
            double ny = cos * values[at + NORMAL_Y] - sin * values[at + NORMAL_X];
            double lean = nx * alongX + ny * alongY;
            if (Math.abs(lean) < MIN_LEAN) {
                nx -= lean * alongX;
                ny -= lean * alongY;
            }
            double weight = values[at + WEIGHT];
            double lever = values[at + LEVER];
            double weighted = weight * values[at + RESIDUAL];
            xx += weight * nx * nx;
            xy += weight * nx * ny;
            xt += weight * nx * lever;
            yy += weight * ny * ny;
            yt += weight * ny * lever;
            tt += weight * lever * lever;
            gradientX += weighted * nx;
            gradientY += weighted * ny;
            gradientT += weighted * lever;
        }
    }

    private Covariance inverseWith(Information prior) {
        double guard = 1 + 1e-7;
        return Information.of(
                        guard * xx + prior.get(0, 0),
                        xy + prior.get(0, 1),
                        xt + prior.get(0, 2),
                        guard * yy + prior.get(1, 1),
                        yt + prior.get(1, 2),
                        guard * tt + prior.get(2, 2))
                .toCovariance()
                .orElseThrow();
    }

    private static double pull(Information prior, int row, Pose toGuess) {
        return prior.get(row, 0) * toGuess.x() + prior.get(row, 1) * toGuess.y() + prior.get(row, 2) * toGuess.theta();
    }
}
