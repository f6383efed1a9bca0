package org.cairn.sensors.simulator;

import java.util.Random;

/** A rectangle of floor, in metres, before it is {@linkplain Point#skewed skewed}. */
record Room(double left, double bottom, double right, double top, double skew) {
    double area() {
        return (right - left) * (top - bottom);
    }

    /** A random point that is {@code inset} from one of the walls. */
    Point nearWall(double inset, Random random) {
        double x = left + inset + random.nextDouble() * (right - left - 2 * inset);
        double y = bottom + inset + random.nextDouble() * (top - bottom - 2 * inset);
        boolean lowSide = random.nextBoolean();
        Point point = random.nextDouble() * (right - left + top - bottom) < right - left
                ? new Point(x, lowSide ? bottom + inset : top - inset)
                : new Point(lowSide ? left + inset : right - inset, y);
        return point.skewed(skew);
    }
}
