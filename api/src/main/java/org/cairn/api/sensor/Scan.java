package org.cairn.api.sensor;

import java.util.Optional;
import org.cairn.api.geometry.Pose;
import org.jspecify.annotations.Nullable;

/**
 * A cleaned sweep, with what else the robot knew at that moment. Every range is finite (a return), positive infinity
 * (nothing within the finder's maximum range, which is finite) or NaN (invalid). A {@link Fan}'s beams run
 * anticlockwise. Scans of a robot's several scanners interleave.
 *
 * @param index its place in the map, counted from 0 over all recordings
 * @param recording the id of its recording. Stamps, odometry and compass compare only within one recording
 * @param stamp seconds, as the sensor gave it or else the scan's number; it may repeat or step back
 * @param sweep the ranges; it has no beams once the map has forgotten them
 * @param odometry the base in the odometry frame at the earliest beam, or null where that is not known
 * @param compass the base's heading in radians from a fixed direction, or NaN where that is not known
 * @param sweepMotion the base at the latest beam, seen from the base at the earliest
 */
public record Scan(
        int index,
        int recording,
        double stamp,
        Sweep sweep,
        @Nullable Pose odometry,
        double compass,
        Pose sweepMotion) {
    private static final Sweep FORGOTTEN =
            new Sweep(new RangeFinder("", new Fan(Pose.IDENTITY, 0, 0, 0), 0, 1, 0), new float[0]);

    public int beamCount() {
        return sweep.count();
    }

    /** Metres, positive infinity or NaN. */
    public float range(int beam) {
        return sweep.range(beam);
    }

    /** Whether the beam hit something. */
    public boolean hit(int beam) {
        return Float.isFinite(sweep.range(beam));
    }

    /**
     * The x of the point {@code distance} metres along a beam, in the frame of the base at the scan's stamp and
     * corrected for the motion during the sweep. Distance 0 gives the beam's origin and {@link #range} its end.
     */
    public double x(int beam, double distance) {
        double x = rawX(beam, distance);
        double share = shareOfMotion(beam);
        if (share == 0) {
            return x;
        }
        double turn = share * sweepMotion.theta();
        return share * sweepMotion.x() + Math.cos(turn) * x - Math.sin(turn) * rawY(beam, distance);
    }

    /** The y that goes with {@link #x}. */
    public double y(int beam, double distance) {
        double y = rawY(beam, distance);
        double share = shareOfMotion(beam);
        if (share == 0) {
            return y;
        }
        double turn = share * sweepMotion.theta();
        return share * sweepMotion.y() + Math.sin(turn) * rawX(beam, distance) + Math.cos(turn) * y;
    }

    /** The base at this scan, seen from the base at {@code earlier}, by odometry; empty unless both have it. */
    public Optional<Pose> odometrySince(Scan earlier) {
        return odometry == null || earlier.odometry == null || earlier.recording != recording
                ? Optional.empty()
                : Optional.of(earlier.odometry.between(odometry));
    }

    /** The same scan at another place in a map. */
    public Scan numbered(int newIndex, int newRecording) {
        return new Scan(newIndex, newRecording, stamp, sweep, odometry, compass, sweepMotion);
    }

    /** The same scan with other ranges or another geometry. */
    public Scan withSweep(Sweep other) {
        return new Scan(index, recording, stamp, other, odometry, compass, sweepMotion);
    }

    /** The same scan with no beams. */
    public Scan withoutRanges() {
        return new Scan(index, recording, stamp, FORGOTTEN, odometry, compass, Pose.IDENTITY);
    }

    private double rawX(int beam, double distance) {
        Beams beams = sweep.finder().beams();
        return beams.originX(beam) + distance * beams.cos(beam);
    }

    private double rawY(int beam, double distance) {
        Beams beams = sweep.finder().beams();
        return beams.originY(beam) + distance * beams.sin(beam);
    }

    private double shareOfMotion(int beam) {
        double secondsPerBeam = sweep.finder().secondsPerBeam();
        if (secondsPerBeam == 0) {
            return 0;
        }
        double along = beam / Math.max(1.0, sweep.count() - 1.0);
        return secondsPerBeam > 0 ? along : 1 - along;
    }
}
