package org.cairn.lib.histograms;

import java.util.Arrays;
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
    private static final double SURROUND_METRES = 0.6;
    /** Room for the robot to move before the reference's grid is drawn again. */
    private static final double SLACK_METRES = 1.5;

    /** The root of k in equations 20 and 21. */
    private static final double ERROR_SCALE_METRES = 0.0002;

    private static final double LEAST_TURN_RADIANS = 0.1;
    private static final double WALL_SIGMA_RADIANS = 0.008;
    private static final double COMPASS_SIGMA_RADIANS = 0.1;
    private static final double OPEN_SIGMA_METRES = 10;
    private static final double OPEN_SIGMA_RADIANS = 1;
    private static final double LEAST_CONFIRMED = 0.4;
    private static final double MOST_CONTRADICTED = 0.25;

    private final List<PosedScan> reference;
    private final GridSettings settings;
    private final boolean sonar;
    private final double cell;
    private final AngleHistogram angles;

    /** The middle and the axes of {@link #grid}, in the reference's frame. */
    private Pose gridFrame;

    private @Nullable LocalGrid grid;

    /** Prepares scans that are posed in one frame. */
    public HistogramTarget(List<PosedScan> reference, GridSettings settings) {
        this.reference = List.copyOf(reference);
        this.settings = settings;
        sonar = reference.stream().anyMatch(posed -> Sonar.took(posed.scan()));
        cell = sonar ? settings.sonarCellMetres() : settings.laserCellMetres();
        angles = new AngleHistogram(reference);
        gridFrame = new Pose(0, 0, angles.axis());
    }

    private record Heading(double radians, double sigma) {}

    private record Alignment(Pose pose, Histogram.Peak x, Histogram.Peak y, LocalGrid.Agreement agreement) {
        double support() {
            return agreement.confirmed() - agreement.contradicted();
        }
    }

    @Override
    public Optional<Match> match(List<PosedScan> query, Pose guess, Covariance uncertainty) {
        if (query.isEmpty() || reference.isEmpty()) {
            return Optional.empty();
        }
        double reach = Math.max(NARROW_REACH_METRES, Math.min(WIDEST_REACH_METRES, 3 * uncertainty.largestSigma()));
        Alignment best = null;
        double headingSigma = OPEN_SIGMA_RADIANS;
        for (Heading heading : headings(query, guess.theta(), Math.sqrt(uncertainty.tt()))) {
            Pose start = new Pose(guess.x(), guess.y(), heading.radians());
            Alignment found = align(query, start, reach);
            // A wide window takes in walls that the query cannot see, so look again through a narrow one.
            if (found.pose().distanceTo(start) > NARROW_REACH_METRES) {
                found = align(query, found.pose(), NARROW_REACH_METRES);
            }
            if (best == null || found.support() > best.support()) {
                best = found;
                headingSigma = heading.sigma();
            }
        }
        if (best == null
                || best.agreement().confirmed() < LEAST_CONFIRMED
                || best.agreement().contradicted() > MOST_CONTRADICTED) {
            return Optional.empty();
        }
        return Optional.of(toMatch(best, headingSigma, guess, reach));
    }

    private Match toMatch(Alignment found, double headingSigma, Pose guess, double reach) {
        double sigmaX = sigma(found.x());
        double sigmaY = sigma(found.y());
        Pose seen = gridFrame.between(found.pose());
        Pose expected = gridFrame.between(guess);
        Pose settled = new Pose(
                sigmaX > reach ? expected.x() : seen.x(), sigmaY > reach ? expected.y() : seen.y(), seen.theta());
        return new Match(
                gridFrame.compose(settled),
                Covariance.ofSigmas(sigmaX, sigmaY, headingSigma).rotated(-seen.theta()),
                found.x().score() * found.y().score());
    }

    /** Equations 20 and 21, and the rounding to cells, which they leave out. */
    private double sigma(Histogram.Peak peak) {
        return Math.min(OPEN_SIGMA_METRES, Math.hypot(ERROR_SCALE_METRES / peak.contrast(), cell / 3));
    }

    /** A sonar's walls are too faint to improve on a compass, or on a guess that is as good as one. */
    private List<Heading> headings(List<PosedScan> query, double guess, double sigma) {
        List<Heading> asGuessed = List.of(new Heading(guess, OPEN_SIGMA_RADIANS));
        if (sonar) {
            PosedScan from = reference.get(0);
            PosedScan to = query.get(0);
            double turn = to.scan().compass() - from.scan().compass();
            if (sigma <= COMPASS_SIGMA_RADIANS && Double.isFinite(to.scan().compass())) {
                return asGuessed;
            }
            if (Double.isFinite(turn) && from.scan().recording() == to.scan().recording()) {
                return List.of(
                        new Heading(from.pose().theta() + turn - to.pose().theta(), COMPASS_SIGMA_RADIANS));
            }
        }
        double[] turns = angles.headings(new AngleHistogram(query), guess, Math.max(LEAST_TURN_RADIANS, 3 * sigma));
        double wallSigma = sonar ? 3 * WALL_SIGMA_RADIANS : WALL_SIGMA_RADIANS;
        return turns.length == 0
                ? asGuessed
                : Arrays.stream(turns)
                        .mapToObj(turn -> new Heading(turn, wallSigma))
                        .toList();
    }

    private Alignment align(List<PosedScan> query, Pose start, double reachMetres) {
        int radius = cells(settings.radiusMetres());
        int reach = cells(reachMetres);
        int surround = cells(SURROUND_METRES);
        int window = radius + reach + surround;
        Pose middle = start.compose(query.get(query.size() / 2).pose());
        LocalGrid known = gridAround(middle, window);
        Pose inGrid = gridFrame.between(middle);
        int column = (int) Math.round(inGrid.x() / cell);
        int row = (int) Math.round(inGrid.y() / cell);
        Pose queryFrame = gridFrame.compose(new Pose(column * cell, row * cell, 0));
        LocalGrid seen = new LocalGrid(query, queryFrame.between(start), radius, cell);

        // Padded, the query overlaps all of the window at every shift, so that no shift gains by leaving cells out.
        LocalGrid.Histograms stored = known.histograms(column, row, window);
        LocalGrid.Histograms observed = seen.histograms(0, 0, radius);
        int padding = 2 * (reach + surround);
        Histogram.Peak x = stored.x().convolve(observed.x().padded(padding, 2 * window), reach, surround);
        Histogram.Peak y = stored.y().convolve(observed.y().padded(padding, 2 * window), reach, surround);
        Pose shifted = queryFrame.compose(new Pose(x.shift() * cell, y.shift() * cell, 0));
        return new Alignment(
                shifted.compose(queryFrame.between(start)),
                rescaled(x, window, radius),
                rescaled(y, window, radius),
                known.agreement(seen, column + (int) Math.round(x.shift()), row + (int) Math.round(y.shift())));
    }

    /** The contrast as a share of the query's grid, so that it does not depend on how far the search went. */
    private static Histogram.Peak rescaled(Histogram.Peak peak, int window, int radius) {
        double ratio = (double) window / radius;
        return new Histogram.Peak(peak.shift(), peak.score(), peak.contrast() * ratio * ratio);
    }

    private LocalGrid gridAround(Pose middle, int window) {
        Pose inGrid = gridFrame.between(middle);
        if (grid == null || Math.max(Math.abs(inGrid.x()), Math.abs(inGrid.y())) / cell + window + 1 > grid.half()) {
            gridFrame = new Pose(middle.x(), middle.y(), gridFrame.theta());
            grid = new LocalGrid(reference, gridFrame.inverse(), window + cells(SLACK_METRES), cell);
        }
        return grid;
    }

    private int cells(double metres) {
        return (int) Math.ceil(metres / cell);
    }
}
