package org.cairn.api.sensor;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One range in metres for each beam of a scanner. Immutable. */
public final class Sweep {
    private final RangeFinder finder;
    private final float[] ranges;

    /** Copies {@code ranges}, which has one entry for each of the finder's beams. */
    public Sweep(RangeFinder finder, float[] ranges) {
        this.finder = finder;
        this.ranges = Arrays.copyOf(fitting(ranges, finder), ranges.length);
    }

    private Sweep(RangeFinder finder, Sweep source) {
        this.finder = finder;
        ranges = fitting(source.ranges, finder);
    }

    /** The same ranges, shared and not copied, from a scanner with as many beams. */
    public Sweep withFinder(RangeFinder other) {
        return new Sweep(other, this);
    }

    public RangeFinder finder() {
        return finder;
    }

    public int count() {
        return ranges.length;
    }

    public float range(int beam) {
        return ranges[beam];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sweep that && finder.equals(that.finder) && Arrays.equals(ranges, that.ranges);
    }

    @Override
    public int hashCode() {
        return 31 * finder.hashCode() + Arrays.hashCode(ranges);
    }

    @Override
    public String toString() {
        return "Sweep[" + ranges.length + " ranges of " + finder.name() + "]";
    }

    private static float[] fitting(float[] ranges, RangeFinder finder) {
        if (ranges.length != finder.beams().count()) {
            throw new IllegalArgumentException(
                    ranges.length + " ranges do not fit " + finder.beams().count() + " beams");
        }
        return ranges;
    }
}
