package org.cairn.frontends.compassrelaxation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Beams;
import org.cairn.api.sensor.Scan;

/**
 * The walls that a sonar ring is hearing. One that the robot nears or leaves calibrates the odometer, and one that it
 * drives along steadies the heading. Each is forgotten once it has been passed, so none closes a loop.
 */
final class Walls {
    private static final int MOST = 12;
    static final int ENTRIES = 1 + MOST;

    /** The 99% point of χ² with one degree of freedom. */
    private static final double GATE = 6.6;

    private static final double GUESSED_RANGE_SIGMA = 0.04;
    private static final double LEAST_RANGE_SIGMA = 0.01;
    private static final double NOISE_LEARNING_RATE = 0.005;

    /** Further off, a cone is so wide that what answers may be a corner well beside its axis. */
    private static final double NEAR_METRES = 2.5;

    private final KalmanSmoother state;
    private final MainDirection mainDirection;
    private final List<Wall> walls = new ArrayList<>();
    private double rangeVariance = GUESSED_RANGE_SIGMA * GUESSED_RANGE_SIGMA;

    Walls(KalmanSmoother state, int firstEntry) {
        this.state = state;
        mainDirection = new MainDirection(state, firstEntry);
    }

    /** Takes the wheels' step, less their known biases, and the scan after it. */
    void listen(Pose step, Scan scan) {
        double cone = scan.sweep().finder().beams().cone();
        if (mainDirection.advance(step, cone) || !mainDirection.holds()) {
            walls.clear();
        }
        walls.forEach(wall -> wall.driveOn(step.length()));
        walls.removeIf(Wall::isPassed);
        // A wall's nearest echo comes first, so that it then explains its oblique ones.
        IntStream.range(0, scan.beamCount())
                .filter(scan::hit)
                .boxed()
                .sorted(Comparator.comparingDouble(scan::range))
                .forEach(beam -> hear(scan, beam));
    }

    private void hear(Scan scan, int beam) {
        Beams beams = scan.sweep().finder().beams();
        Optional<Wall.Echo> explained = walls.stream()
                .flatMap(wall -> wall.explain(scan, beam, rangeVariance).stream())
                .filter(echo -> echo.chi2() < GATE)
                .max(Comparator.comparingDouble(Wall.Echo::likelihood));
        explained.filter(Wall.Echo::direct).ifPresent(this::update);
        if (scan.range(beam) < NEAR_METRES && isNearest(scan, beam)) {
            mainDirection.hear(beams.angle(beam), Wall.fromCentre(scan, beam), beams.cone());
            double miss = mainDirection.miss(state.get(CompassSense.HEADING) + beams.angle(beam));
            if (explained.isEmpty()
                    && mainDirection.holds()
                    && Math.abs(miss) < beams.cone() / 2
                    && walls.size() < MOST) {
                walls.add(new Wall(state, freeEntry(), mainDirection, scan, beam, rangeVariance));
            }
        }
    }

    private void update(Wall.Echo echo) {
        echo.wall().update(echo, rangeVariance);
        if (echo.wall().isEstablished()) {
            rangeVariance = Math.max(
                    LEAST_RANGE_SIGMA * LEAST_RANGE_SIGMA,
                    rangeVariance * (1 + NOISE_LEARNING_RATE * (echo.chi2() - 1)));
        }
    }

    /** Whether no beam beside it has a nearer echo, as when a wall's normal lies within its cone. */
    private static boolean isNearest(Scan scan, int beam) {
        Beams beams = scan.sweep().finder().beams();
        for (int other = 0; other < scan.beamCount(); other++) {
            if (scan.range(other) < scan.range(beam)
                    && scan.hit(other)
                    && Math.abs(Pose.wrap(beams.angle(other) - beams.angle(beam))) < 1.5 * beams.cone()) {
                return false;
            }
        }
        return true;
    }

    private int freeEntry() {
        return IntStream.iterate(mainDirection.entry + 1, entry -> entry + 1)
                .filter(entry -> walls.stream().noneMatch(wall -> wall.entry == entry))
                .findFirst()
                .orElseThrow();
    }
}
