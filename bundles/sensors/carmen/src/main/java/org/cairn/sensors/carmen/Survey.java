package org.cairn.sensors.carmen;

import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Reading;
import org.cairn.lib.text.TextParts;
import org.cairn.lib.text.TextReader;

/**
 * What a look ahead shows: which tag to read each scanner from, since a logger often writes one scan under three tags,
 * and whether the odometry ever changes, since a robot that has none logs zeros.
 */
final class Survey {
    private static final int SCANS_TO_SEE = 40;

    private final Map<String, Tag> bestTags = new HashMap<>();
    private final Map<Tag, Pose> firstOdometry = new EnumMap<>(Tag.class);
    private boolean moving;
    private int scans;
    private boolean broken;

    static Survey of(List<Source> parts) throws IOException {
        Survey survey = new Survey();
        Messages messages = new Messages(warning -> {});
        try (TextParts log = new TextParts(parts, warning -> {})) {
            for (TextReader row = log.nextRow();
                    row != null && !survey.broken && (survey.scans < SCANS_TO_SEE || !survey.moving);
                    row = log.nextRow()) {
                survey.note(row, messages);
            }
        }
        return survey;
    }

    /** Whether this is the best tag that its scanner has shown so far. */
    boolean prefers(Tag tag) {
        Tag best = bestTags.get(tag.scanner);
        if (best == null || tag.compareTo(best) < 0) {
            bestTags.put(tag.scanner, tag);
            return true;
        }
        return tag == best;
    }

    boolean hasLaser() {
        return bestTags.size() > (hasSonar() ? 1 : 0);
    }

    boolean hasSonar() {
        return bestTags.containsKey(Tag.RING);
    }

    boolean odometryIsPadding() {
        return !firstOdometry.isEmpty() && !moving && !broken && scans > 1;
    }

    private void note(TextReader row, Messages messages) {
        Tag tag = Tag.of(row);
        if (tag == null) {
            return;
        }
        Reading reading;
        try {
            reading = messages.parse(tag, row);
        } catch (InputException failure) {
            // The real pass reports it.
            broken = !row.isFirstRow() && !row.isCutShort();
            return;
        }
        if (tag.isScan()) {
            scans++;
            prefers(tag);
        }
        Pose pose = reading instanceof Reading.Ranges ranges
                ? ranges.odometry()
                : reading instanceof Reading.Odometry odometry ? odometry.pose() : null;
        if (pose != null && !firstOdometry.computeIfAbsent(tag, first -> pose).equals(pose)) {
            moving = true;
        }
    }
}
