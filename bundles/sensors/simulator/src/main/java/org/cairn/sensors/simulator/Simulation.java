package org.cairn.sensors.simulator;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.map.Placement;
import org.cairn.api.map.Recording;
import org.cairn.api.plugin.Options;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.RangeFinder;
import org.jspecify.annotations.Nullable;

/** One run of the simulated robot. The same world, seed and options give the same run. Not thread-safe. */
public final class Simulation {
    private static final double FIRST_STAMP = 1000;

    private final World world;
    private final SimulatorOptions options;
    private final Driver driver;
    private final Odometer odometer;
    private final Compass compass;
    private final Scanners scanners;
    private final Random removals;
    private final List<Furniture> furniture;
    private final double period;
    private RayCaster caster;
    private long count;
    private int toursDone;

    /**
     * Starts a run.
     *
     * @param world loop, building, office, corridors, tunnel, campus, or the path of a ROS map's YAML file
     * @throws InputException if there is no such world
     */
    public Simulation(String world, long seed, SimulatorOptions options) {
        this.world = Worlds.named(world, options);
        this.options = options;
        // A stream each, so that changing one device leaves the others' noise as it was.
        SplittableRandom seeds = new SplittableRandom(seed);
        driver = new Driver(this.world.tour(), options, new Random(seeds.nextLong()));
        odometer = new Odometer(options.drift(), new Random(seeds.nextLong()));
        compass = new Compass(options, new Random(seeds.nextLong()));
        scanners = new Scanners(options, new Random(seeds.nextLong()));
        removals = new Random(seeds.nextLong());
        furniture = new ArrayList<>(this.world.furniture());
        period = 1 / options.scansPerSecond();
        caster = newCaster();
        driver.steer(period);
    }

    /** A run with the default options but for the given ones, such as {@code Map.of("scanner", "sonar")}. */
    public static Simulation of(String world, long seed, Map<String, ?> options) {
        return new Simulation(world, seed, Options.of(SimulatorOptions.class, options));
    }

    /** The next sweep, or null at the end. Two scanners take turns, evenly spaced in time. */
    public @Nullable Moment next() {
        if (toursDone >= options.tours() || (options.maxScans() > 0 && count >= options.maxScans())) {
            return null;
        }
        List<RangeFinder> finders = scanners.finders();
        RangeFinder finder = finders.get((int) (count % finders.size()));
        double step = period / finders.size();
        Moment moment = new Moment(
                FIRST_STAMP + count++ * step,
                driver.pose(),
                options.odometry() ? odometer.pose() : null,
                hasCompass() ? compass.read(driver.pose()) : Double.NaN,
                scanners.sweep(finder, caster, driver),
                driver.motionIn(finder.sweepSeconds()));
        odometer.add(driver.motionIn(step));
        driver.drive(step);
        driver.steer(step);
        if (driver.toursDriven() >= toursDone + 1) {
            toursDone++;
            moveFurniture();
        }
        return moment;
    }

    /** The rest of the run. */
    public List<Moment> moments() {
        List<Moment> moments = new ArrayList<>();
        for (Moment moment = next(); moment != null; moment = next()) {
            moments.add(moment);
        }
        return moments;
    }

    /** The rest of the run as scans numbered from 0, each with its true pose. */
    public List<PosedScan> scans() {
        List<PosedScan> scans = new ArrayList<>();
        moments().forEach(moment -> scans.add(new PosedScan(moment.toScan(scans.size()), moment.truth())));
        return scans;
    }

    /** The rest of the run as a map with no constraints, in which every scan is a keyframe at its true pose. */
    public MapView trueMap() {
        MapBuilder map = MapView.EMPTY.toBuilder().add(new Recording(0, "simulator", 0));
        for (PosedScan posed : scans()) {
            int id = posed.scan().index();
            map.put(new Node(id, Node.Kind.KEYFRAME, id, false), posed.pose());
            map.put(posed.scan(), new Placement(id, Pose.IDENTITY));
        }
        return map.build();
    }

    /** Writes the rest of the run as a CARMEN log with true poses, leaving {@code out} open; returns the scans. */
    public long writeLog(OutputStream out) throws IOException {
        CarmenLog log = new CarmenLog(out, scanners.finders());
        long before = count;
        for (Moment moment = next(); moment != null; moment = next()) {
            log.write(moment);
        }
        log.flush();
        return count - before;
    }

    /** The share of the run that is done. */
    double progress() {
        double ofLimit = options.maxScans() > 0 ? (double) count / options.maxScans() : 0;
        return Math.min(1, Math.max(ofLimit, driver.toursDriven() / options.tours()));
    }

    private boolean hasCompass() {
        return options.compass() == SimulatorOptions.Fitted.AUTO
                ? options.scanner() == SimulatorOptions.Scanner.SONAR
                : options.compass() == SimulatorOptions.Fitted.TRUE;
    }

    private void moveFurniture() {
        if (options.movedFurniture() > 0) {
            List<Segment> tour = Segment.around(world.tour());
            furniture.replaceAll(piece -> removals.nextDouble() < options.movedFurniture()
                    ? Furniture.in(piece.room(), tour, removals)
                    : piece);
            caster = newCaster();
        }
    }

    private RayCaster newCaster() {
        return new RayCaster(
                Stream.concat(world.walls().stream(), furniture.stream().flatMap(piece -> piece.sides().stream()))
                        .toList());
    }
}
