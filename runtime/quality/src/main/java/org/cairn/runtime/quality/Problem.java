package org.cairn.runtime.quality;

import java.util.List;
import java.util.Locale;

/**
 * Something wrong at one place of a map.
 *
 * @param kind what was found
 * @param places where, in the map's frame; two for places that were not joined
 * @param scans the scans concerned, by their indices in the map
 * @param cause a sentence for people
 */
public record Problem(Kind kind, List<Place> places, List<Scans> scans, String cause) {
    /** A circle, in metres. */
    public record Place(double x, double y, double radius) {}

    /** From one scan to another, both included. */
    public record Scans(int first, int last) {
        Scans with(Scans other) {
            return new Scans(Math.min(first, other.first), Math.max(last, other.last));
        }

        @Override
        public String toString() {
            return first + " to " + last;
        }
    }

    /** What was found, the gravest first. */
    public enum Kind {
        UNCHECKED(
                "scans that cannot be checked",
                "Look at the map yourself, or record with a laser of 30 beams or more."),
        UNJOINED(
                "places that look alike and are not joined",
                "If they are one place, close the loop with another --places or with `cairn ctl loops`, or drive on over the start."),
        CONTRADICTION(
                "passes that contradict each other",
                "Look for a false or missing loop closure there with `cairn ctl loops`, or try another --places."),
        BENT(
                "a stretch that is bent",
                "Look for a false loop closure with `cairn ctl loops`, or try another --frontend."),
        MOUNT(
                "scans that move in another direction than the wheels",
                "Correct the scanner's mount in the recording, or leave `mount` among the --filters."),
        TRACKING(
                "scans that do not fit those before them",
                "Check the scanner's timing and mount, turn more slowly, or try another --frontend or --matcher."),
        UNMEASURED(
                "a stretch that the scans did not measure",
                "Drive closer to walls and furniture, put something there that the scanner can see, or calibrate the odometry.");

        final String summary;
        private final String remedy;

        Kind(String summary, String remedy) {
            this.summary = summary;
            this.remedy = remedy;
        }

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }

        public String remedy() {
            return remedy;
        }
    }
}
