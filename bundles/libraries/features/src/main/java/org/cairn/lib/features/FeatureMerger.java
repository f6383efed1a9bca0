package org.cairn.lib.features;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;

/** Makes one feature of all the sightings of each thing, from poses that are taken as known. */
public final class FeatureMerger {
    private static final double SAME_LINE_METRES = 0.06;
    private static final double SAME_CORNER_METRES = 0.15;
    private static final double SAME_CORNER_RADIANS = 0.4;

    private final List<Group> groups = new ArrayList<>();

    /** Adds a sighting, in the common frame. */
    public void add(Feature sighting) {
        absorb(groups, new Group(sighting));
    }

    /** The things that were seen at least so often, the most often seen first. */
    public List<Feature> features(int leastSightings) {
        // Two groups on one wall may have grown together since they began.
        List<Group> grown = List.copyOf(groups);
        groups.clear();
        grown.forEach(group -> absorb(groups, group));
        return groups.stream()
                .filter(group -> group.sightings >= leastSightings)
                .sorted(Comparator.comparingInt(group -> -group.sightings))
                .map(group -> group.feature)
                .toList();
    }

    private static void absorb(List<Group> groups, Group added) {
        for (Group group : groups) {
            if (areSame(group.feature, added.feature)) {
                group.absorb(added);
                return;
            }
        }
        groups.add(added);
    }

    private static boolean areSame(Feature one, Feature other) {
        return one.isLine()
                ? one.isNear(other, SAME_LINE_METRES, 0.03 + SAME_LINE_METRES / Math.min(one.length(), other.length()))
                : one.isNear(other, SAME_CORNER_METRES, SAME_CORNER_RADIANS);
    }

    private static final class Group {
        final Moments moments = new Moments();
        Feature feature;
        int sightings = 1;

        Group(Feature sighting) {
            feature = sighting;
            Covariance covariance = sighting.covariance();
            double weight = 1 / (sighting.isLine() ? covariance.yy() : covariance.xx());
            // Two points with the moments of the whole segment.
            for (int side = -1; side <= 1; side += 2) {
                Pose point =
                        at(sighting, (sighting.from() + sighting.to() + side * sighting.length() / Math.sqrt(3)) / 2);
                moments.add(point.x(), point.y(), weight);
            }
        }

        /** Sightings share the error of their poses, so the result claims no more than the best of them. */
        void absorb(Group other) {
            moments.add(other.moments);
            sightings += other.sightings;
            Feature one = feature;
            Feature two = other.feature;
            if (!one.isLine()) {
                Feature best = one.covariance().xx() < two.covariance().xx() ? one : two;
                feature = new Feature(one.kind(), moments.centroid(best.pose().theta()), 0, 0, best.covariance());
                return;
            }
            Pose line = moments.line(one.pose().theta());
            double onOne = line.between(one.pose()).x();
            double onTwo = line.between(two.pose()).x();
            feature = new Feature(
                    one.kind(),
                    line,
                    Math.min(onOne + one.from(), onTwo + two.from()),
                    Math.max(onOne + one.to(), onTwo + two.to()),
                    (one.covariance().tt() < two.covariance().tt() ? one : two).covariance());
        }

        private static Pose at(Feature line, double along) {
            return line.pose().compose(new Pose(along, 0, 0));
        }
    }
}
