package org.cairn.lib.ros2;

import java.util.function.DoubleSupplier;
import org.cairn.lib.live.DeviceClock;

/** The robot's time: the computer's, or with {@code use_sim_time} that of /clock. Thread-safe. */
public final class RosClock {
    /** Smaller steps back are two publishers overtaking each other. */
    private static final double JUMP_SECONDS = 0.5;

    private final boolean simulated;
    private final DoubleSupplier steady = DeviceClock.steadyEpochSeconds();
    private double latest = Double.NaN;
    private double lost;

    RosClock(boolean simulated) {
        this.simulated = simulated;
    }

    /** The stamp for a message. */
    public synchronized double now() {
        return !simulated ? System.currentTimeMillis() / 1e3 : isRunning() ? latest : 0;
    }

    /** False until a simulated clock has been heard. */
    public synchronized boolean isRunning() {
        return !simulated || !Double.isNaN(latest);
    }

    /** Seconds that pass as the robot's do, and never go back. */
    synchronized double elapsed() {
        return simulated ? now() + lost : steady.getAsDouble();
    }

    /** Takes a time from /clock, and says whether it has jumped back, as it does when a simulation restarts. */
    synchronized boolean tick(double seconds) {
        boolean jumped = seconds < latest - JUMP_SECONDS;
        lost += jumped ? latest - seconds : 0;
        latest = !jumped && seconds < latest ? latest : seconds;
        return jumped;
    }
}
