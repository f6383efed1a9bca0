package org.cairn.sensors.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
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
    private static final Pose REAR_MOUNT = new Pose(-0.15, 0.05, Math.PI);
    private static final int RAYS_PER_CONE = 7;
    /** A surface met less squarely than a random share of this reflects the sound away, and gives no echo. */
    private static final double MIRROR_FACING = 0.8;

    /** A scanner as it is built, and as its driver describes it. */
    record Device(RangeFinder real, RangeFinder stated) {}

    private final List<Device> devices = new ArrayList<>();
    private final SimulatorOptions options;
    private final double noise;
    private final double dropouts;
    private final Random random;
    private final Random losses;

    Scanners(SimulatorOptions options, Random random, Random losses) {
        this.options = options;
        this.random = random;
        this.losses = losses;
        noise = options.rangeNoiseMetres();
        dropouts = options.dropouts();
        if (options.scanner() == SimulatorOptions.Scanner.SONAR) {
            List<Pose> mounts = IntStream.range(0, SONARS)
                    .mapToObj(i -> new Pose(0, 0, 2 * Math.PI * i / SONARS).compose(new Pose(RING_METRES, 0, 0)))
                    .toList();
            RangeFinder ring = new RangeFinder("sonar", new Ring(mounts, SONAR_CONE), 0, SONAR_REACH_METRES, 0);
            devices.add(new Device(ring, ring));
        } else {
            Pose mount =
                    new Pose(options.mountMetres(), options.mountLeftMetres(), Math.toRadians(options.mountDegrees()));
            Pose stated = switch (options.statedMount()) {
                case RIGHT -> mount;
                case NONE -> Pose.IDENTITY;
                case BACKWARDS -> mount.compose(new Pose(0, 0, Math.PI));
            };
            addLaser("front", mount, stated);
        }
        if (options.secondScanner()) {
            addLaser("rear", REAR_MOUNT, REAR_MOUNT);
        }
    }

    List<Device> devices() {
        return devices;
    }

    /** Infinite where a beam has no return. The base begins at {@code start}, and {@code motion} takes seconds. */
    Sweep sweep(Device device, Scene scene, Pose start, DoubleFunction<Pose> motion) {
        RangeFinder finder = device.real();
        Beams beams = finder.beams();
        float[] ranges = new float[beams.count()];
        for (int beam = 0; beam < ranges.length; beam++) {
            double seconds = (finder.secondsPerBeam() < 0 ? beam + 1 - ranges.length : beam) * finder.secondsPerBeam();
            Pose base = seconds == 0 ? start : start.compose(motion.apply(seconds));
            Pose ray = new Pose(beams.originX(beam), beams.originY(beam), beams.angle(beam));
            double range = beams.cone() == 0
                    ? scene.range(base, ray, finder.maxRange()) + noise * random.nextGaussian()
                    : echo(scene.world(), base.compose(ray)) + 2 * noise * random.nextGaussian();
            boolean answered = losses.nextDouble() >= dropouts && range < finder.maxRange();
            ranges[beam] = answered ? (float) Math.max(0.01, range) : Float.POSITIVE_INFINITY;
        }
        return new Sweep(device.stated(), ranges);
    }

    private double echo(RayCaster world, Pose axis) {
        double leastFacing = MIRROR_FACING * random.nextDouble();
        double nearest = Double.POSITIVE_INFINITY;
        for (int ray = 0; ray < RAYS_PER_CONE; ray++) {
            double angle = axis.theta() + SONAR_CONE * (ray / (RAYS_PER_CONE - 1.0) - 0.5);
            double range = world.cast(axis.x(), axis.y(), Math.cos(angle), Math.sin(angle), SONAR_REACH_METRES);
            nearest = range < nearest && world.facing() > leastFacing ? range : nearest;
        }
        return nearest;
    }

    private void addLaser(String name, Pose mount, Pose statedMount) {
        double seconds = Math.min(options.sweepSeconds(), 1 / options.scansPerSecond());
        devices.add(new Device(
                laser(name, mount, options.reversedSweep() ? -seconds : seconds),
                laser(name, statedMount, seconds * options.statedSweepFactor())));
    }

    private RangeFinder laser(String name, Pose mount, double seconds) {
        double field = Math.toRadians(options.fieldOfViewDegrees());
        int gaps = options.fieldOfViewDegrees() == 360 ? options.beams() : options.beams() - 1;
        Fan fan = new Fan(mount, -field / 2, field / gaps, options.beams());
        return new RangeFinder(name, fan, 0, options.maxRangeMetres(), seconds / gaps);
    }
}
