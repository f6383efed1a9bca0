package org.cairn.lib.features;

import java.util.ArrayList;
import java.util.List;
import org.cairn.api.geometry.Pose;

/** Cuts a scan into straight runs of beams: first at jumps in range, then by split and merge. */
final class Segmentation {
    /** Consecutive beams; the first and the last are hits. */
    record Run(int first, int last) {}

    private static final int FEWEST_BEAMS = 5;
    private static final double SHORTEST_METRES = 0.15;
    /** The sine of the shallowest angle at which neighbouring beams still count as being on one surface. */
    private static final double GRAZING = 0.12;
    /** A surface may drop this many beams in a row, as dark ones do. */
    private static final int MISSING_BEAMS = 1;

    private final ScanPoints points;
    private final List<Run> runs = new ArrayList<>();
    private final double tolerance;

    private Segmentation(ScanPoints points) {
        this.points = points;
        tolerance = 0.01 + 2.5 * points.noise;
    }

    /** The runs that are long enough to fit, in the order of their beams. No two share a beam. */
    static List<Run> of(ScanPoints points, double radiansPerBeam) {
        Segmentation segmentation = new Segmentation(points);
        int first = -1;
        int last = -1;
        for (int beam = 0; beam < points.count; beam++) {
            if (!points.hit(beam)) {
                continue;
            }
            double spacing = points.range[beam] * radiansPerBeam * (beam - last);
            if (first < 0
                    || beam - last > MISSING_BEAMS + 1
                    || points.distance(last, beam) > spacing / GRAZING + 5 * points.noise) {
                segmentation.split(first, last);
                first = beam;
            }
            last = beam;
        }
        segmentation.split(first, last);
        return segmentation.trimmed();
    }

    /** Splits where the points stray furthest from their chord, depth first and without recursion. */
    private void split(int first, int last) {
        List<Integer> ends = new ArrayList<>(List.of(last));
        int start = first;
        while (start >= 0 && !ends.isEmpty()) {
            int end = ends.get(ends.size() - 1);
            int corner = furthestFromChord(start, end);
            if (corner >= 0) {
                ends.add(corner);
            } else {
                append(start, end);
                start = end;
                ends.remove(ends.size() - 1);
            }
        }
    }

    private int furthestFromChord(int first, int last) {
        double dx = points.x[last] - points.x[first];
        double dy = points.y[last] - points.y[first];
        double furthest = tolerance * points.distance(first, last);
        int found = -1;
        for (int beam = first + 1; beam < last; beam++) {
            double off = Math.abs(dx * (points.y[beam] - points.y[first]) - dy * (points.x[beam] - points.x[first]));
            if (points.hit(beam) && off > furthest) {
                furthest = off;
                found = beam;
            }
        }
        return found;
    }

    /** A chord between two noisy points splits too eagerly, so a run rejoins the last one if a line fits both. */
    private void append(int first, int last) {
        int start = first;
        while (!runs.isEmpty()) {
            Run before = runs.get(runs.size() - 1);
            if (before.last() != start || !isStraight(before.first(), last)) {
                break;
            }
            start = before.first();
            runs.remove(runs.size() - 1);
        }
        runs.add(new Run(start, last));
    }

    private boolean isStraight(int first, int last) {
        Pose line = points.fit(first, last, 1);
        double cos = Math.cos(line.theta());
        double sin = Math.sin(line.theta());
        for (int beam = first; beam <= last; beam++) {
            double off = cos * (points.y[beam] - line.y()) - sin * (points.x[beam] - line.x());
            if (points.hit(beam) && Math.abs(off) > tolerance) {
                return false;
            }
        }
        return true;
    }

    /** The beam at a split may lie on either wall, so it goes to neither. */
    private List<Run> trimmed() {
        List<Run> kept = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            int first = runs.get(i).first();
            int last = runs.get(i).last();
            if (last - first + 1 < FEWEST_BEAMS) {
                continue;
            }
            if (i > 0 && runs.get(i - 1).last() == first) {
                first += points.hit(first + 1) ? 1 : 2;
            }
            if (i + 1 < runs.size() && runs.get(i + 1).first() == last) {
                last -= points.hit(last - 1) ? 1 : 2;
            }
            if (last - first + 1 >= FEWEST_BEAMS && points.distance(first, last) >= SHORTEST_METRES) {
                kept.add(new Run(first, last));
            }
        }
        return kept;
    }
}
