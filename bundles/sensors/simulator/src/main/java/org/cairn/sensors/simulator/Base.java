package org.cairn.sensors.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.cairn.api.geometry.Pose;
import org.cairn.sensors.simulator.SimulatorOptions.Mishap;

/** The robot's base through time. It steers and counts its wheels once a tick, and drives ahead as far as is asked. */
final class Base {
    /** Longer than any stamp is wrong or any sweep lasts. */
    private static final double REMEMBERED_SECONDS = 10;

    private static final double USUAL_PER_SECOND = 50;

    /** The state at the start of a tick, and the speeds during it. */
    record Tick(double seconds, Pose truth, Pose odometry, Twist twist, double toursDriven) {}

    private final Driver driver;
    private final Odometer odometer;
    private final SimulatorOptions options;
    private final double tickSeconds;
    private final boolean paired;
    private final List<Tick> ticks = new ArrayList<>();
    private long forgotten;

    Base(Driver driver, Odometer odometer, SimulatorOptions options, double secondsBetweenSweeps) {
        this.driver = driver;
        this.odometer = odometer;
        this.options = options;
        paired = options.odometryPerSecond() == 0 && !Clock.isFaulty(options);
        double rate = options.odometryPerSecond() > 0 ? Math.max(1, options.odometryPerSecond()) : USUAL_PER_SECOND;
        tickSeconds = paired ? secondsBetweenSweeps : 1 / rate;
        steer(0, paired ? 1 / options.scansPerSecond() : tickSeconds);
    }

    /** Whether there is one tick for each sweep, whose odometry is delivered with it. */
    boolean isPaired() {
        return paired;
    }

    long tickAt(double seconds) {
        return (long) Math.max(0, Math.floor(seconds / tickSeconds + 1e-6));
    }

    Tick tick(long number) {
        while (forgotten + ticks.size() <= number) {
            advance();
        }
        return ticks.get((int) (number - forgotten));
    }

    Pose truthAt(double seconds) {
        Tick tick = tick(tickAt(seconds));
        return tick.truth().compose(tick.twist().motionIn(seconds - tick.seconds()));
    }

    Pose odometryAt(double seconds) {
        Tick tick = tick(tickAt(seconds));
        double share = Math.max(0, seconds - tick.seconds()) / tickSeconds;
        return paired
                ? tick.odometry()
                : tick.odometry().interpolate(tick(tickAt(seconds) + 1).odometry(), share);
    }

    /** The true motion from a moment on, by the seconds that have passed since. */
    DoubleFunction<Pose> motionFrom(double seconds) {
        Pose start = truthAt(seconds);
        return paired ? tick(tickAt(seconds)).twist()::motionIn : later -> start.between(truthAt(seconds + later));
    }

    private void advance() {
        Tick last = ticks.get(ticks.size() - 1);
        Twist wheels = switch (mishapAt(last.seconds())) {
            case CARRIED -> new Twist(0, 0);
            case STUCK -> new Twist(options.speedMetresPerSecond(), last.twist().turnRate());
            case NONE, PARKED -> last.twist();
        };
        odometer.add(wheels.motionIn(tickSeconds), tickSeconds);
        driver.drive(tickSeconds);
        steer((forgotten + ticks.size()) * tickSeconds, tickSeconds);
        if (ticks.size() * tickSeconds > 2 * REMEMBERED_SECONDS) {
            int old = ticks.size() / 2;
            ticks.subList(0, old).clear();
            forgotten += old;
        }
    }

    private void steer(double now, double period) {
        Mishap mishap = mishapAt(now);
        if (mishap == Mishap.STUCK || mishap == Mishap.PARKED) {
            driver.brake(period);
        } else {
            driver.steer(period);
        }
        ticks.add(new Tick(now, driver.pose(), odometer.pose(), driver.twist(), driver.toursDriven()));
    }

    private Mishap mishapAt(double seconds) {
        double since = seconds - options.mishapAtSeconds();
        return since >= 0 && since < options.mishapSeconds() ? options.mishap() : Mishap.NONE;
    }
}
