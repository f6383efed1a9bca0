package org.cairn.sensors.simulator;

/** A place in a world, in metres. */
record Point(double x, double y) {
    double distanceTo(Point other) {
        return Math.sqrt((other.x - x) * (other.x - x) + (other.y - y) * (other.y - y));
    }

    Point toward(Point other, double share) {
        return new Point(x + share * (other.x - x), y + share * (other.y - y));
    }
}
