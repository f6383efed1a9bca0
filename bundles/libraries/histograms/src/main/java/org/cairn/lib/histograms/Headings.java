package org.cairn.lib.histograms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cairn.api.sensor.PosedScan;

/** The headings at which a query may fit a reference: by the compass, or else by angle histograms. */
final class Headings {
    private static final double LEAST_TURN_RADIANS = 0.1;
    private static final double LASER_SIGMA_RADIANS = 0.008;
    private static final double SONAR_SIGMA_RADIANS = 0.025;
    private static final double COMPASS_SIGMA_RADIANS = 0.1;
    private static final double OPEN_SIGMA_RADIANS = 1;

    private final List<PosedScan> reference;
    private final boolean sonar;
    private final AngleHistogram angles;

    record Heading(double radians, double sigma) {}

    Headings(List<PosedScan> reference, boolean sonar) {
        this.reference = reference;
        this.sonar = sonar;
        angles = new AngleHistogram(reference);
    }

    /** The direction of the reference's walls. */
    double axis() {
        return angles.axis();
    }

    /** At least one. A sonar's walls are too faint to improve on a compass, or on a guess that is as good as one. */
    List<Heading> of(List<PosedScan> query, double guess, double sigma) {
        List<Heading> asGuessed = List.of(new Heading(guess, OPEN_SIGMA_RADIANS));
        PosedScan from = reference.get(0);
        PosedScan to = query.get(0);
        if (sonar && Double.isFinite(to.scan().compass())) {
            double turn = to.scan().compass() - from.scan().compass();
            if (sigma <= COMPASS_SIGMA_RADIANS) {
                return asGuessed;
            }
            if (Double.isFinite(turn) && from.scan().recording() == to.scan().recording()) {
                return List.of(
                        new Heading(from.pose().theta() + turn - to.pose().theta(), COMPASS_SIGMA_RADIANS));
            }
        }
        double[] turns = angles.headings(new AngleHistogram(query), guess, Math.max(LEAST_TURN_RADIANS, 3 * sigma));
        double precision = sonar ? SONAR_SIGMA_RADIANS : LASER_SIGMA_RADIANS;
        List<Heading> found = new ArrayList<>();
        Arrays.stream(turns).forEach(turn -> found.add(new Heading(turn, precision)));
        // Walls that only one side has seen can make a peak, so the grids decide between it and the guess.
        if (Arrays.stream(turns).noneMatch(turn -> Math.abs(turn - guess) < 2 * precision)) {
            found.addAll(asGuessed);
        }
        return found;
    }
}
