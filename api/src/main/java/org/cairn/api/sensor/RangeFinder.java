package org.cairn.api.sensor;

/**
 * One scanner of a robot, as it was set up for a sweep.
 *
 * @param name tells the scanners of one robot apart, and is the same for all of a scanner's sweeps
 * @param beams its geometry
 * @param minRange metres; shorter readings are invalid
 * @param maxRange metres; readings at or near it mean "no return". Infinite where it is not known
 * @param secondsPerBeam the time from one beam to the next: zero where it is not known, and negative where the last
 *     beam is measured first
 */
public record RangeFinder(String name, Beams beams, double minRange, double maxRange, double secondsPerBeam) {
    public RangeFinder {
        if (!(minRange >= 0 && maxRange > minRange) || !Double.isFinite(secondsPerBeam)) {
            throw new IllegalArgumentException(
                    "Scanner " + name + " needs 0 <= minRange < maxRange and a finite beam time, not " + minRange + ", "
                            + maxRange + " and " + secondsPerBeam);
        }
    }

    /** Seconds from the earliest beam to the latest. */
    public double sweepSeconds() {
        return Math.abs(secondsPerBeam) * Math.max(0, beams.count() - 1);
    }
}
