package org.cairn.lib.features;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;

/** Which of a pose's x, y and θ mean something: a line is the same wherever it slides, a point however it turns. */
public enum Binding {
    POSE(0, 3),
    LINE(1, 2),
    POINT(0, 2);

    /** The axes that count are {@code size} consecutive ones from {@code first}. */
    final int first;

    final int size;

    Binding(int first, int size) {
        this.first = first;
        this.size = size;
    }

    double select(Pose pose, int row) {
        return switch (first + row) {
            case 0 -> pose.x();
            case 1 -> pose.y();
            default -> pose.theta();
        };
    }

    double select(Covariance covariance, int row, int column) {
        return switch (3 * (first + Math.min(row, column)) + first + Math.max(row, column)) {
            case 0 -> covariance.xx();
            case 1 -> covariance.xy();
            case 2 -> covariance.xt();
            case 4 -> covariance.yy();
            case 5 -> covariance.yt();
            default -> covariance.tt();
        };
    }

    /** The small motion that {@code size} values from {@code at} stand for. */
    Pose motion(double[] values, int at) {
        return switch (this) {
            case POSE -> new Pose(values[at], values[at + 1], values[at + 2]);
            case LINE -> new Pose(0, values[at], values[at + 1]);
            case POINT -> new Pose(values[at], values[at + 1], 0);
        };
    }
}
