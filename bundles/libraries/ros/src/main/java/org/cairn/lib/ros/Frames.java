package org.cairn.lib.ros;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The tree of frames, with the latest transform of each. */
final class Frames {
    private static final int MAX_FRAMES = 10_000;
    private static final int MAX_DEPTH = 100;

    private final Map<String, Message.Link> byChild = new HashMap<>();

    void put(Message.Link link) {
        if (link.transform().isFinite() && (byChild.size() < MAX_FRAMES || byChild.containsKey(link.child()))) {
            byChild.put(link.child(), link);
        }
    }

    /** Every frame that has a parent. */
    Set<String> children() {
        return byChild.keySet();
    }

    /** The frame, its parent, and so on up to the root. */
    List<String> ancestry(String frame) {
        List<String> chain = new ArrayList<>(List.of(frame));
        for (Message.Link link = byChild.get(frame);
                link != null && chain.size() < MAX_DEPTH && !chain.contains(link.parent());
                link = byChild.get(link.parent())) {
            chain.add(link.parent());
        }
        return chain;
    }

    /**
     * Where {@code to} stands in {@code from}, if the robot's own frames join them. A way through the odometry frame
     * does not count, since its two halves would be of different times.
     */
    Optional<Transform> between(String from, String to, String odometryFrame) {
        List<String> above = ancestry(from);
        return ancestry(to).stream()
                .takeWhile(frame -> !frame.equals(odometryFrame))
                .filter(above::contains)
                .findFirst()
                .map(common -> below(common, from).inverse().compose(below(common, to)));
    }

    /** Where a frame stands in one above it, by the latest transforms. */
    Optional<Transform> within(String ancestor, String frame) {
        return ancestry(frame).contains(ancestor) ? Optional.of(below(ancestor, frame)) : Optional.empty();
    }

    private Transform below(String ancestor, String frame) {
        Transform sum = Transform.IDENTITY;
        for (String at = frame; !at.equals(ancestor); ) {
            Message.Link link = Objects.requireNonNull(byChild.get(at));
            sum = link.transform().compose(sum);
            at = link.parent();
        }
        return sum;
    }
}
