package org.cairn.runtime.mapper.input;

import java.util.HashMap;
import java.util.Map;
import org.cairn.api.sensor.Beams;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;

/** Gives one scanner's sweeps the form that {@link Scan} promises. */
final class RangeCleaner {
    /** Scanners spell "no return" as their maximum, or as something this near it. */
    private static final double NEAR_MAXIMUM = 0.99;

    /** No scanner saturates closer than this, whereas walls are often this close. */
    private static final double LOWEST_CEILING_METRES = 3;

    private static final int PLATEAU_BEAMS = 3;
    private static final double PLATEAU_RADIANS = Math.toRadians(10);
    private static final int PLATEAU_SWEEPS = 3;
    private static final int GEOMETRIES_KEPT = 64;

    private final String name;
    private final Map<RangeFinder, RangeFinder> cleanFinders = new HashMap<>();
    private float longest;
    private int sweepsAtLongest;
    private double ceiling = Double.POSITIVE_INFINITY;

    RangeCleaner(String name) {
        this.name = name;
    }

    Sweep clean(Sweep raw, double limitMetres) {
        RangeFinder finder = raw.finder();
        learnCeiling(raw);
        double maximum = Math.min(finder.maxRange(), ceiling);
        double noReturn = Math.min(NEAR_MAXIMUM * maximum, limitMetres);
        boolean clockwise = finder.beams() instanceof Fan fan && fan.step() < 0;
        float[] ranges = new float[raw.count()];
        for (int beam = 0; beam < ranges.length; beam++) {
            float range = raw.range(clockwise ? ranges.length - 1 - beam : beam);
            boolean valid = range > 0 && range >= finder.minRange();
            ranges[beam] = !valid ? Float.NaN : range >= noReturn ? Float.POSITIVE_INFINITY : range;
        }
        if (endsWhereItBegan(finder.beams())) {
            ranges[ranges.length - 1] = Float.NaN;
        }
        return new Sweep(cleanFinder(finder, Math.min(maximum, limitMetres)), ranges);
    }

    /**
     * Finds a maximum that the source does not state. The longest range ever seen is one if it fills a wide arc or
     * comes back, to the last digit, in sweep after sweep. A clearly longer range then disproves it.
     */
    private void learnCeiling(Sweep raw) {
        int beamsAtLongest = 0;
        for (int beam = 0; beam < raw.count(); beam++) {
            float range = raw.range(beam);
            if (range > longest && range < raw.finder().maxRange()) {
                longest = range;
                beamsAtLongest = 0;
                sweepsAtLongest = 0;
            }
            beamsAtLongest += range == longest ? 1 : 0;
        }
        if (NEAR_MAXIMUM * longest > ceiling) {
            ceiling = Double.POSITIVE_INFINITY;
        }
        if (beamsAtLongest >= PLATEAU_BEAMS && longest >= LOWEST_CEILING_METRES) {
            double step = raw.finder().beams() instanceof Fan fan ? Math.abs(fan.step()) : 0;
            if (++sweepsAtLongest >= PLATEAU_SWEEPS || beamsAtLongest * step >= PLATEAU_RADIANS) {
                ceiling = Math.min(ceiling, longest);
            }
        }
    }

    private static boolean endsWhereItBegan(Beams beams) {
        return beams instanceof Fan fan && fan.count() > 1 && Math.abs(fan.step()) * (fan.count() - 0.5) > 2 * Math.PI;
    }

    /** Scans share their geometry, which is several times the size of their ranges. */
    private RangeFinder cleanFinder(RangeFinder raw, double maxRange) {
        RangeFinder known = cleanFinders.get(raw);
        if (known != null && known.maxRange() == maxRange) {
            return known;
        }
        Beams beams = raw.beams();
        double secondsPerBeam = raw.secondsPerBeam();
        if (beams instanceof Fan fan && fan.step() < 0) {
            double lastAngle = fan.firstAngle() + (fan.count() - 1) * fan.step();
            beams = fan.isPlaced()
                    ? new Fan(fan.mount(), lastAngle, -fan.step(), fan.count())
                    : Fan.unplaced(lastAngle, -fan.step(), fan.count());
            secondsPerBeam = 0 - secondsPerBeam;
        }
        if (cleanFinders.size() >= GEOMETRIES_KEPT) {
            cleanFinders.clear();
        }
        RangeFinder clean =
                new RangeFinder(name, beams, raw.minRange() < maxRange ? raw.minRange() : 0, maxRange, secondsPerBeam);
        cleanFinders.put(raw, clean);
        return clean;
    }
}
