package org.cairn.sensors.simulator;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapBuilder;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.map.Placement;
import org.cairn.api.map.Recording;
import org.cairn.api.plugin.Options;
import org.cairn.api.plugin.Progress;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Reading;
import org.jspecify.annotations.Nullable;

/** One run of the simulated robot. The same world, seed and options give the same run. Not thread-safe. */
public final class Simulation {
    /** More than the runtime reads ahead of tracking. */
    private static final int RECENT_SWEEPS = 1024;

    private final World world;
    private final SimulatorOptions options;
    private final Driver driver;
    private final Base base;
    private final Clock clock;
    private final Compass compass;
    private final Scanners scanners;
    private final Body body;
    private final People people;
    private final Random removals;
    private final List<Furniture> furniture;
    private final List<Segment> finishedWalls;
    private final Scene.FinishedWalls finished;
    private final double secondsBetweenSweeps;
    private final Deque<Moment> recent = new ArrayDeque<>();
    private @Nullable Navigator navigator;
    private RayCaster caster;
    private long count;
    private int toursDone;
    private double toursDriven;
    private double metresDriven;
    private long ticksReported;
    private List<Reading> readings = List.of();

    /**
     * Starts a run.
     *
     * @param world loop, building, office, corridors, floors, tunnel, hall, campus, random, or the path of a ROS map's YAML file
     * @throws InputException if there is no such world
     */
    public Simulation(String world, long seed, SimulatorOptions options) {
        this.world = Worlds.named(world, options);
        this.options = options;
        // A stream each, so that changing one device leaves the others' noise as it was.
        SplittableRandom seeds = new SplittableRandom(seed);
        driver = new Driver(this.world.tour(), options, new Random(seeds.nextLong()));
        Odometer odometer = new Odometer(options, new Random(seeds.nextLong()));
        compass = new Compass(options, new Random(seeds.nextLong()));
        Random noise = new Random(seeds.nextLong());
        removals = new Random(seeds.nextLong());
        scanners = new Scanners(options, noise, new Random(seeds.nextLong()));
        clock = new Clock(options, new Random(seeds.nextLong()));
        body = new Body(options.body(), new Random(seeds.nextLong()));
        people = new People(options.people(), this.world.tour(), new Random(seeds.nextLong()));
        Random finishes =
                new Random(new SplittableRandom(options.layout()).split().nextLong());
        finishedWalls = this.world.walls().stream()
                .filter(wall -> options.scanner() == SimulatorOptions.Scanner.LASER
                        && wall.length() > 1
                        && finishes.nextDouble() < options.finishShare())
                .toList();
        finished = new Scene.FinishedWalls(
                new RayCaster(finishedWalls), options.finish(), Math.cos(Math.toRadians(options.finishDegrees())));
        furniture = new ArrayList<>(this.world.furniture());
        secondsBetweenSweeps = 1 / options.scansPerSecond() / scanners.devices().size();
        base = new Base(driver, odometer, options, secondsBetweenSweeps);
        caster = newCaster();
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
        Scanners.Device device =
                scanners.devices().get((int) (count % scanners.devices().size()));
        double began = count++ * secondsBetweenSweeps;
        double noticed = clock.noticed(began);
        Pose truth = base.truthAt(began);
        DoubleFunction<Pose> motion = base.motionFrom(began);
        Scene scene = new Scene(
                caster,
                finished,
                new RayCaster(people.legsAt(began, truth)),
                new RayCaster(body.outline(metresDriven)));
        Moment moment = new Moment(
                clock.stamp(noticed),
                truth,
                options.odometry() ? base.odometryAt(noticed) : null,
                hasCompass() ? compass.read(truth) : Double.NaN,
                scanners.sweep(device, scene, truth, motion),
                motion.apply(device.real().sweepSeconds()));
        readings =
                deliver(moment, began, Math.max(noticed, began + device.real().sweepSeconds()));
        recent.addFirst(moment);
        if (recent.size() > RECENT_SWEEPS) {
            recent.removeLast();
        }
        metresDriven += motion.apply(secondsBetweenSweeps).length();
        toursDriven = base.tick(base.tickAt(count * secondsBetweenSweeps)).toursDriven();
        if (toursDriven >= toursDone + 1) {
            toursDone++;
            moveFurniture();
        }
        return moment;
    }

    /** Takes the robot off its tour, as {@link org.cairn.api.plugin.Sensor#drive} says. */
    public Progress drive(MapView view, @Nullable Pose goal) {
        if (navigator == null) {
            navigator = new Navigator(surfaces());
            driver.follow(navigator);
        }
        int latest = view.scanCount() - 1;
        double stamp = view.rawScan(latest).stamp();
        Moment then = recent.stream()
                .filter(moment -> moment.stamp() == stamp)
                .findFirst()
                .orElseGet(recent::getFirst);
        Pose estimate = view.scanPose(latest).compose(then.truth().between(driver.pose()));
        return navigator.pursue(driver.pose(), estimate, goal);
    }

    /** What a recorder received since the sweep before the latest, in order and ending with the latest sweep. */
    public List<Reading> readings() {
        return readings;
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
        CarmenLog log = new CarmenLog(
                out, scanners.devices().stream().map(Scanners.Device::stated).toList(), base.isPaired());
        long before = count;
        for (Moment moment = next(); moment != null; moment = next()) {
            log.write(moment, readings);
        }
        log.flush();
        return count - before;
    }

    /** The walls, and the furniture as it now stands. */
    public List<Segment> surfaces() {
        return Stream.concat(world.walls().stream(), furniture.stream().flatMap(piece -> piece.sides().stream()))
                .toList();
    }

    /** The walls that are not matt. */
    public List<Segment> finishedWalls() {
        return finishedWalls;
    }

    /** The share of the run that is done. */
    double progress() {
        double ofLimit = options.maxScans() > 0 ? (double) count / options.maxScans() : 0;
        if (navigator != null) {
            return options.maxScans() > 0 ? ofLimit : Double.NaN;
        }
        return Math.min(1, Math.max(ofLimit, toursDriven / options.tours()));
    }

    private List<Reading> deliver(Moment moment, double began, double arrived) {
        List<Reading> delivered = new ArrayList<>();
        long newest = base.tickAt(base.isPaired() ? began : arrived);
        while (options.odometry() && ticksReported <= newest) {
            Base.Tick tick = base.tick(ticksReported++);
            delivered.add(new Reading.Odometry(clock.stamp(tick.seconds()), tick.odometry()));
        }
        if (!Double.isNaN(moment.compass())) {
            delivered.add(new Reading.Compass(clock.stamp(began), moment.compass()));
        }
        delivered.add(new Reading.Ranges(moment.stamp(), moment.sweep(), base.isPaired() ? moment.odometry() : null));
        return delivered;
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
        Set<Segment> notMatt = Set.copyOf(finishedWalls);
        return new RayCaster(surfaces().stream()
                .filter(surface -> !notMatt.contains(surface))
                .toList());
    }
}
