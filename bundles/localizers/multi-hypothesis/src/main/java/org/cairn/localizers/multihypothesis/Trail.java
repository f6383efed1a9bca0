package org.cairn.localizers.multihypothesis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.scans.KeyframeSpacing;
import org.cairn.lib.scans.PointCloud;

/**
 * The evidence of the last few metres, in the frame of the robot's own motion. Each piece of wall is in it once, however
 * many scans saw it, or a slight flaw of the map would add up to a verdict between two places that are alike.
 */
final class Trail {
    static final int MOST_KEYS = 48;

    private static final int LEAST_NEW_RETURNS = 6;
    private static final int MOST_NEW_RETURNS = 100;
    private static final int MATCHED_RETURNS = 48;
    private static final double CELL_METRES = BeamModel.INDEPENDENT_METRES / 1.5;
    /** A robot that stands sees nothing new but people. */
    private static final KeyframeSpacing LEAST_MOTION = new KeyframeSpacing(0.05, 0.05);

    private final List<Key> keys = new ArrayList<>();
    private final Set<Long> seen = new HashSet<>();
    private Pose pose = Pose.IDENTITY;
    private int newReturns;

    /**
     * A scan that saw something new.
     *
     * @param matched enough of its returns to align it by
     * @param news those that no earlier key has
     */
    record Key(Pose pose, Returns all, Returns matched, Returns news, List<Long> cells) {}

    /** Oldest first. */
    List<Key> keys() {
        return keys;
    }

    /** The robot now. */
    Pose pose() {
        return pose;
    }

    int returns() {
        return newReturns;
    }

    int returnsOnLongWalls() {
        return keys.stream()
                .mapToInt(key -> key.news.onLongWall().cardinality())
                .sum();
    }

    /** Takes the next scan, and returns it as a key if it has become one. */
    Optional<Key> add(Pose motion, Returns returns) {
        pose = pose.compose(motion);
        if (!keys.isEmpty()
                && !LEAST_MOTION.isReached(keys.get(keys.size() - 1).pose.between(pose))) {
            return Optional.empty();
        }
        IntStream.Builder news = IntStream.builder();
        List<Long> cells = new ArrayList<>();
        double cos = Math.cos(pose.theta());
        double sin = Math.sin(pose.theta());
        PointCloud points = returns.points();
        for (int i = 0; i < points.size(); i++) {
            long column = Math.round((pose.x() + cos * points.x(i) - sin * points.y(i)) / CELL_METRES);
            long row = Math.round((pose.y() + sin * points.x(i) + cos * points.y(i)) / CELL_METRES);
            if (isNew(column, row)) {
                seen.add(cell(column, row));
                cells.add(cell(column, row));
                news.add(i);
            }
        }
        if (cells.size() < LEAST_NEW_RETURNS) {
            cells.forEach(seen::remove);
            return Optional.empty();
        }
        Key key = new Key(
                pose,
                returns,
                returns.balanced(MATCHED_RETURNS),
                returns.select(news.build().toArray()).thinned(MOST_NEW_RETURNS),
                cells);
        keys.add(key);
        newReturns += key.news.size();
        if (keys.size() > MOST_KEYS) {
            Key oldest = keys.remove(0);
            oldest.cells.forEach(seen::remove);
            newReturns -= oldest.news.size();
        }
        return Optional.of(key);
    }

    private boolean isNew(long column, long row) {
        for (int across = -1; across <= 1; across++) {
            for (int up = -1; up <= 1; up++) {
                if (seen.contains(cell(column + across, row + up))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static long cell(long column, long row) {
        return column * 1_000_003 + row;
    }
}
