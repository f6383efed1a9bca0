package org.cairn.runtime.mapper;

import java.time.Instant;
import java.util.Locale;
import org.cairn.api.geometry.Pose;
import org.jspecify.annotations.Nullable;

/**
 * Something that was done to a map and can be taken back.
 *
 * @param id from 1, never reused
 * @param time when it was done
 * @param scan how many scans the map had then
 * @param kind what was done
 * @param text the same for people; it may come from bundles and files
 * @param undone whether it has been taken back
 * @param lineup what served before it
 * @param pose the pose that was given; for a recording that was tied to the map, its start as seen from the scan before
 * @param before the map before it, which only the latest steps keep
 */
public record HistoryStep(
        int id,
        Instant time,
        int scan,
        Kind kind,
        String text,
        boolean undone,
        Lineup lineup,
        @Nullable Pose pose,
        @Nullable Checkpoint before) {
    /** How many steps keep the map before them. */
    public static final int CHECKPOINTS_KEPT = 20;

    /** Swaps go back and forth, so their texts repeat. */
    public HistoryStep {
        text = text.intern();
    }

    /** What can be done. */
    public enum Kind {
        SWAP,
        OPTIONS,
        LOOP,
        POSE,
        RECORDING,
        UNDO;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The same step at another place in the map, or with no checkpoint. */
    public HistoryStep at(int otherScan, Lineup otherLineup, @Nullable Checkpoint other) {
        return new HistoryStep(id, time, otherScan, kind, text, undone, otherLineup, pose, other);
    }

    public HistoryStep takenBack() {
        return new HistoryStep(id, time, scan, kind, text, true, lineup, pose, null);
    }
}
