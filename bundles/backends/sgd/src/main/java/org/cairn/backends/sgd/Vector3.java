package org.cairn.backends.sgd;

/** A difference of poses along the axes of the map's frame, or what pulls on one. */
record Vector3(double x, double y, double theta) {
    Vector3 plus(double dx, double dy, double turn) {
        return new Vector3(x + dx, y + dy, theta + turn);
    }

    Vector3 minus(Vector3 other) {
        return new Vector3(x - other.x, y - other.y, theta - other.theta);
    }

    double dot(Vector3 other) {
        return x * other.x + y * other.y + theta * other.theta;
    }

    Vector3 cross(Vector3 other) {
        return new Vector3(
                y * other.theta - theta * other.y, theta * other.x - x * other.theta, x * other.y - y * other.x);
    }
}
