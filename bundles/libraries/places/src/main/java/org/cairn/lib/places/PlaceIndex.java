package org.cairn.lib.places;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.cairn.api.geometry.Pose;

/**
 * Finds the places that look like a query, at any offset and heading, by geometric hashing: each of the query's best
 * keypoints votes for the stored keypoints that have neighbours where it has them. A lookup's work is bounded whatever
 * the number of places. What it returns still has to be verified against the walls. Not thread-safe.
 */
public final class PlaceIndex {
    private static final int ANCHORS = 16;
    private static final int MIN_VOTES = 3;
    private static final int MAX_TRIED = 32;
    private static final int MIN_CONSENSUS = 5;

    private final PairTable table = new PairTable();
    private final List<Slot> slots = new ArrayList<>();
    private final Map<Integer, Integer> slotOf = new HashMap<>();
    private final Deque<Integer> freeSlots = new ArrayDeque<>();
    /** By entry, which is a slot times {@link Keypoints#MAX} plus a keypoint; zero between lookups. */
    private short[] votes = new short[0];

    private int[] voted = new int[1024];
    private int votedCount;

    private record Slot(int place, Keypoints keypoints) {}

    private record Tally(int anchor, int entry, int votes) {}

    /**
     * A place that the query may be in.
     *
     * @param pose the query's frame in the place's, to about 0.2 m and 2°
     * @param shared how many keypoints the two have in common
     */
    public record Candidate(int place, Pose pose, int shared) {}

    /** Stores a place under an id of the caller's choice, in place of any that had it. */
    public void add(int place, Keypoints keypoints) {
        remove(place);
        int slot = freeSlots.isEmpty() ? slots.size() : freeSlots.remove();
        if (slot == slots.size()) {
            slots.add(new Slot(place, keypoints));
        } else {
            slots.set(slot, new Slot(place, keypoints));
        }
        slotOf.put(place, slot);
        if (votes.length < slots.size() * Keypoints.MAX) {
            votes = new short[2 * slots.size() * Keypoints.MAX];
        }
        for (int i = 0; i < keypoints.size(); i++) {
            table.add(keypoints, i, slot * Keypoints.MAX + i);
        }
    }

    /** Forgets a place, if there is one with this id. */
    public void remove(int place) {
        Integer slot = slotOf.remove(place);
        if (slot != null) {
            Keypoints keypoints = slots.get(slot).keypoints;
            for (int i = 0; i < keypoints.size(); i++) {
                table.remove(keypoints, i, slot * Keypoints.MAX + i);
            }
            freeSlots.add(slot);
        }
    }

    /** The likeliest poses in the {@code allowed} places, best first. A place that repeats itself may give several. */
    public List<Candidate> lookUp(Keypoints query, IntPredicate allowed) {
        List<Candidate> found = new ArrayList<>();
        Set<Long> tried = new HashSet<>();
        for (Tally tally : tallies(query, allowed)) {
            Slot slot = slots.get(tally.entry / Keypoints.MAX);
            int counterpart = tally.entry % Keypoints.MAX;
            Pose rough = slot.keypoints
                    .pose(counterpart)
                    .compose(query.pose(tally.anchor).inverse());
            if (tried.add(cell(slot.place, rough))) {
                Consensus consensus = Consensus.from(query, tally.anchor, slot.keypoints, counterpart);
                if (consensus.size() >= MIN_CONSENSUS) {
                    found.add(new Candidate(slot.place, consensus.pose(), consensus.size()));
                }
            }
            if (tried.size() == MAX_TRIED) {
                break;
            }
        }
        found.sort(Comparator.comparingInt(candidate -> -candidate.shared));
        return found;
    }

    private List<Tally> tallies(Keypoints query, IntPredicate allowed) {
        List<Tally> tallies = new ArrayList<>();
        for (int anchor = 0; anchor < Math.min(ANCHORS, query.size()); anchor++) {
            votedCount = 0;
            table.vote(query, anchor, this::count);
            for (int i = 0; i < votedCount; i++) {
                int entry = voted[i];
                if (votes[entry] >= MIN_VOTES && allowed.test(slots.get(entry / Keypoints.MAX).place)) {
                    tallies.add(new Tally(anchor, entry, votes[entry]));
                }
                votes[entry] = 0;
            }
        }
        tallies.sort((one, other) -> other.votes - one.votes);
        return tallies;
    }

    private void count(int entry) {
        if (votes[entry]++ == 0) {
            if (votedCount == voted.length) {
                voted = Arrays.copyOf(voted, 2 * votedCount);
            }
            voted[votedCount++] = entry;
        }
    }

    /** Tells apart poses that differ by about a metre or a quarter of a radian. */
    private static long cell(int place, Pose pose) {
        return ((place * 1024L + Math.round(pose.x())) * 1024 + Math.round(pose.y())) * 32
                + Math.round(4 * pose.theta());
    }
}
