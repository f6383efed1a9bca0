package org.cairn.lib.histograms;

import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.PosedScan;
import org.jspecify.annotations.Nullable;

/** Matches scans by the x and y histograms of local occupancy grids: Duckett et al., section 4.3. */
public final class HistogramTarget implements Matcher.Target {
    private static final double WIDEST_REACH_METRES = 10;
    private static final double NARROW_REACH_METRES = 0.3;
    private static final int MOST_NARROW_PASSES = 3;
    private static final double SURROUND_METRES = 0.15;
    /** Room for the robot to move before the reference's grid is drawn again. */
    private static final double SLACK_METRES = 1.5;
    /** The root of k in equations 20 and 21, in cells. */
    private static final double ERROR_SCALE = 0.0015;

    private static final double OPEN_SIGMA_METRES = 10;
    private static final double LEAST_CONFIRMED = 0.3;

    private final List<PosedScan> reference;
    private final boolean sonar;
    private final double cell;
    private final int radius;
    private final Headings headings;

    /** The middle and the axes of {@link #grid}, in the reference's frame. */
    private Pose gridFrame;

    private @Nullable LocalGrid grid;

    /** Prepares scans that are posed in one frame. */
    public HistogramTarget(List<PosedScan> reference, GridSettings settings) {
        this.reference = List.copyOf(reference);
        sonar = reference.stream().anyMatch(posed -> Sonar.took(posed.scan()));
        cell = sonar ? settings.sonarCellMetres() : settings.laserCellMetres();
        radius = cells(settings.radiusMetres());
        headings = new Headings(this.reference, sonar);
        gridFrame = new Pose(0, 0, headings.axis());
    }

    /** What is asked, with the guess's covariance along the grid's axes. */
    private record Query(List<PosedScan> scans, Pose guess, Covariance doubt) {}

    private record Alignment(Pose pose, double sigmaX, double sigmaY, double match, LocalGrid.Agreement agreement) {
        double support() {
            return agreement.confirmed() - agreement.contradicted();
        }
    }

    @Override
    public Optional<Match> match(List<PosedScan> scans, Pose guess, Covariance uncertainty) {
        if (scans.isEmpty() || reference.isEmpty()) {
            return Optional.empty();
        }
        Query query = new Query(scans, guess, uncertainty.rotated(guess.theta() - gridFrame.theta()));
        double reach = Math.max(NARROW_REACH_METRES, Math.min(WIDEST_REACH_METRES, 3 * uncertainty.largestSigma()));
        Optional<Match> best = Optional.empty();
        double support = 0;
        for (Headings.Heading heading : headings.of(scans, guess.theta(), Math.sqrt(uncertainty.tt()))) {
            Alignment found = search(query, new Pose(guess.x(), guess.y(), heading.radians()), reach);
            if (found.support() > support && found.agreement().confirmed() >= LEAST_CONFIRMED) {
                support = found.support();
                best = Optional.of(toMatch(found, heading.sigma()));
            }
        }
        return best;
    }

    /**
     * Equation 19 is high wherever most cells are unknown, so the score also counts the query's echoes that the
     * reference bears out. Sonar trails overlap by chance, so there it counts only those in space that is known.
     */
    private Match toMatch(Alignment found, double headingSigma) {
        double confirmed = found.agreement().confirmed();
        double explained = sonar ? confirmed / (confirmed + found.agreement().contradicted()) : confirmed;
        Covariance alongAxes = Covariance.ofSigmas(found.sigmaX(), found.sigmaY(), headingSigma);
        return new Match(
                found.pose(), alongAxes.rotated(gridFrame.theta() - found.pose().theta()), found.match() * explained);
    }

    /**
     * A wide window takes in walls that the query cannot see, so the last look is through a narrow one. Two sonar
     * trails would line up by where they end, so that look leaves out what only one of them has seen.
     */
    private Alignment search(Query query, Pose guess, double reach) {
        Pose start = reach > 2 * NARROW_REACH_METRES
                ? align(query, guess, reach, false).pose()
                : guess;
        Alignment found = align(query, start, Math.min(reach, 2 * NARROW_REACH_METRES), sonar);
        double settled = sonar ? cell : NARROW_REACH_METRES;
        for (int pass = 1; pass < MOST_NARROW_PASSES && found.pose().distanceTo(start) > settled; pass++) {
            start = found.pose();
            found = align(query, start, NARROW_REACH_METRES, sonar);
        }
        return found;
    }

    private Alignment align(Query query, Pose start, double reachMetres, boolean sharedOnly) {
        int reach = cells(reachMetres);
        int surround = cells(SURROUND_METRES);
        int window = radius + reach + surround;
        Pose middle = start.compose(query.scans.get(query.scans.size() / 2).pose());
        LocalGrid known = gridAround(middle, window);
        int column = (int) Math.round(gridFrame.between(middle).x() / cell);
        int row = (int) Math.round(gridFrame.between(middle).y() / cell);
        Pose queryFrame = gridFrame.compose(new Pose(column * cell, row * cell, 0));
        Pose from = queryFrame.between(start);
        LocalGrid seen = new LocalGrid(query.scans, from, radius, cell, true);

        LocalGrid.Histograms stored =
                (sharedOnly ? known.sharedWith(seen, column, row) : known).histograms(column, row, window);
        LocalGrid.Histograms observed =
                (sharedOnly ? seen.sharedWith(known, -column, -row) : seen).histograms(0, 0, radius);
        // Padded, the query overlaps all of the window at every shift, so that no shift gains by leaving cells out.
        int padding = 2 * (reach + surround);
        Histogram.Peak x = stored.x().convolve(observed.x().padded(padding, 2 * window), reach, surround);
        Histogram.Peak y = stored.y().convolve(observed.y().padded(padding, 2 * window), reach, surround);

        double sigmaX = sigma(x, window);
        double sigmaY = sigma(y, window);
        Pose guess = queryFrame.between(query.guess);
        double shiftX = settle(x.shift() * cell, sigmaX, guess.x() - from.x(), query.doubt.xx(), reach * cell);
        double shiftY = settle(y.shift() * cell, sigmaY, guess.y() - from.y(), query.doubt.yy(), reach * cell);
        return new Alignment(
                queryFrame.compose(new Pose(from.x() + shiftX, from.y() + shiftY, from.theta())),
                sigmaX,
                sigmaY,
                x.score() * y.score(),
                known.agreement(seen, column + (int) Math.round(shiftX / cell), row + (int) Math.round(shiftY / cell)));
    }

    /**
     * Equations 20 and 21, and the rounding to cells, which they leave out. The contrast is taken as a share of the
     * query's grid, so that it does not depend on how far the search went.
     */
    private double sigma(Histogram.Peak peak, int window) {
        double contrast = peak.contrast() * window * window / (radius * radius);
        return Math.min(OPEN_SIGMA_METRES, cell * Math.hypot(ERROR_SCALE / contrast, 1.0 / 3));
    }

    /** A faint peak may be chance, so it counts for little beside a good guess. */
    private static double settle(double peak, double sigma, double guess, double guessVariance, double reach) {
        double faint = sigma / 2;
        double settled = guess + (peak - guess) * guessVariance / (guessVariance + faint * faint);
        return Math.max(-reach, Math.min(reach, settled));
    }

    private LocalGrid gridAround(Pose middle, int window) {
        Pose inGrid = gridFrame.between(middle);
        if (grid == null || Math.max(Math.abs(inGrid.x()), Math.abs(inGrid.y())) / cell + window + 1 > grid.half()) {
            gridFrame = new Pose(middle.x(), middle.y(), gridFrame.theta());
            grid = new LocalGrid(reference, gridFrame.inverse(), window + cells(SLACK_METRES), cell, true);
        }
        return grid;
    }

    private int cells(double metres) {
        return (int) Math.ceil(metres / cell);
    }
}
