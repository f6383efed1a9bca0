package org.cairn.sensors.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Beams;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Ring;
import org.cairn.api.sensor.Sweep;

/** The robot's lasers or its sonar ring. */
final class Scanners {
    private static final int SONARS = 16;
    private static final double RING_METRES = 0.2;
    private static final double SONAR_CONE = Math.toRadians(25);
    private static final double SONAR_REACH_METRES = 6.5;
    private static final int RAYS_PER_CONE = 7;
    /** A surface met less squarely than a random share of this reflects the sound away, and gives no echo. */
    private static final double MIRROR_FACING = 0.8;

    private final List<RangeFinder> finders = new ArrayList<>();
    private final double noise;
    private final Random random;

    Scanners(SimulatorOptions options, Random random) {
        this.random = random;
        noise = options.rangeNoiseMetres();
        if (options.scanner() == SimulatorOptions.Scanner.SONAR) {
            List<Pose> mounts = IntStream.range(0, SONARS)
                    .mapToObj(i -> new Pose(0, 0, 2 * Math.PI * i / SONARS).compose(new Pose(RING_METRES, 0, 0)))
                    .toList();
            finders.add(new RangeFinder("sonar", new Ring(mounts, SONAR_CONE), 0, SONAR_REACH_METRES, 0));
        } else {
            finders.add(laser("front", new Pose(options.mountMetres(), 0, 0), options));
        }
        if (options.secondScanner()) {
            finders.add(laser("rear", new Pose(-0.15, 0.05, Math.PI), options));
        }
    }

    List<RangeFinder> finders() {
        return finders;
    }

    /** Infinite where a beam has no return. */
    Sweep sweep(RangeFinder finder, RayCaster world, Driver robot) {
        Beams beams = finder.beams();
        float[] ranges = new float[beams.count()];
        for (int beam = 0; beam < ranges.length; beam++) {
            Pose base = finder.secondsPerBeam() == 0
                    ? robot.pose()
                    : robot.pose().compose(robot.motionIn(beam * finder.secondsPerBeam()));
            Pose ray = base.compose(new Pose(beams.originX(beam), beams.originY(beam), beams.angle(beam)));
            double range = beams.cone() == 0
                    ? cast(world, ray, 0, finder) + noise * random.nextGaussian()
                    : echo(world, ray, finder) + 2 * noise * random.nextGaussian();
            ranges[beam] = range < finder.maxRange() ? (float) Math.max(0.01, range) : Float.POSITIVE_INFINITY;
        }
        return new Sweep(finder, ranges);
    }

    private double echo(RayCaster world, Pose axis, RangeFinder finder) {
        double leastFacing = MIRROR_FACING * random.nextDouble();
        double nearest = Double.POSITIVE_INFINITY;
        for (int ray = 0; ray < RAYS_PER_CONE; ray++) {
            double range = cast(world, axis, SONAR_CONE * (ray / (RAYS_PER_CONE - 1.0) - 0.5), finder);
            nearest = range < nearest && world.facing() > leastFacing ? range : nearest;
        }
        return nearest;
    }

    private static double cast(RayCaster world, Pose from, double offAxis, RangeFinder finder) {
        double angle = from.theta() + offAxis;
        return world.cast(from.x(), from.y(), Math.cos(angle), Math.sin(angle), finder.maxRange());
    }

    private static RangeFinder laser(String name, Pose mount, SimulatorOptions options) {
        double field = Math.toRadians(options.fieldOfViewDegrees());
        int gaps = options.fieldOfViewDegrees() == 360 ? options.beams() : options.beams() - 1;
        double seconds = Math.min(options.sweepSeconds(), 1 / options.scansPerSecond());
        Fan fan = new Fan(mount, -field / 2, field / gaps, options.beams());
        return new RangeFinder(name, fan, 0, options.maxRangeMetres(), seconds / gaps);
    }
}
