package org.cairn.sensors.simulator;

import java.util.List;
import java.util.stream.IntStream;

/** A straight piece of a surface or of a tour. */
public record Segment(Point from, Point to) {
    static List<Segment> around(List<Point> corners) {
        return IntStream.range(0, corners.size())
                .mapToObj(i -> new Segment(corners.get(i), corners.get((i + 1) % corners.size())))
                .toList();
    }

    /** Round enough for a leg or a post. */
    static List<Segment> circle(Point centre, double radius) {
        return around(IntStream.range(0, 8)
                .mapToObj(i -> new Point(
                        centre.x() + radius * Math.cos(i * Math.PI / 4),
                        centre.y() + radius * Math.sin(i * Math.PI / 4)))
                .toList());
    }

    public double length() {
        return from.distanceTo(to);
    }

    public double distanceTo(Point point) {
        double along = (point.x() - from.x()) * (to.x() - from.x()) + (point.y() - from.y()) * (to.y() - from.y());
        double share = Math.max(0, Math.min(1, along / Math.max(1e-12, length() * length())));
        return from.toward(to, share).distanceTo(point);
    }
}
