package org.cairn.matchers.correlative;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.PosedScan;
import org.cairn.lib.scans.Aligner;
import org.cairn.lib.scans.CloudCache;
import org.cairn.lib.scans.Gaussians;
import org.cairn.lib.scans.PointCloud;
import org.cairn.lib.scans.Surface;

/**
 * Finds the best cell of the window by branch and bound (Hess et al., "Real-Time Loop Closure in 2D LIDAR SLAM"), then
 * the best pose within that cell by least squares. If another place fits almost as well, the covariance reaches it.
 */
final class CorrelativeMatcher implements Matcher {
    private static final int MAX_SEARCH_POINTS = 120;
    /** A distant rival is looked for first, since in a corridor a near one would hide it. */
    private static final double[] RIVAL_METRES = {2, 0.5};
    /** The share of the best score that a rival must keep once both are aligned exactly. */
    private static final double RIVAL_SHARE = 0.93;

    private final CloudCache clouds = new CloudCache();
    private final Aligner aligner = new Aligner();
    private final double resolution;
    private final double range;
    private final double minScore;

    CorrelativeMatcher(CorrelativeOptions options) {
        resolution = options.resolutionMetres();
        range = options.rangeMetres();
        minScore = options.minScore();
    }

    @Override
    public Target prepare(List<PosedScan> reference) {
        Surface surface = new Surface(clouds.points(reference));
        ScoreGrid grid = new ScoreGrid(surface.patches(), Box.around(reference, range), resolution);
        return (query, guess, uncertainty) -> match(surface, grid, query, guess, uncertainty);
    }

    private Optional<Match> match(
            Surface surface, ScoreGrid grid, List<PosedScan> query, Pose guess, Covariance uncertainty) {
        PointCloud cloud = clouds.query(query);
        Search search = new Search(grid, sample(cloud, Box.around(query, range)), guess, uncertainty);
        Covariance cell = Covariance.ofSigmas(grid.resolution / 2, grid.resolution / 2, search.angleStep / 2);
        Function<Search.Fit, Optional<Match>> polish =
                fit -> aligner.align(surface, cloud, guess, uncertainty, fit.pose(), cell);
        return search.best(Math.max(minScore, search.chanceScore()))
                .flatMap(best -> polish.apply(best).map(match -> {
                    for (double metres : RIVAL_METRES) {
                        Optional<Match> rival = search.rival(best, metres)
                                .flatMap(polish)
                                .filter(other -> other.score() > RIVAL_SHARE * match.score());
                        if (rival.isPresent()
                                && isElsewhere(match.pose().between(rival.get().pose()))) {
                            return reaching(match, rival.get());
                        }
                    }
                    return match;
                }));
    }

    private static boolean isElsewhere(Pose gap) {
        return gap.length() > 0.2 || Math.abs(gap.theta()) > 0.1;
    }

    private static Match reaching(Match one, Match other) {
        Match better = other.score() > one.score() / RIVAL_SHARE ? other : one;
        Covariance spread = Gaussians.spread(better.pose().between((better.equals(one) ? other : one).pose()));
        return new Match(better.pose(), better.covariance().plus(spread), better.score());
    }

    /** Evenly chosen points within the box, as {@link Search} takes them. */
    static double[] sample(PointCloud cloud, Box box) {
        int[] inside = new int[cloud.size()];
        int count = 0;
        for (int i = 0; i < cloud.size(); i++) {
            if (box.contains(cloud.x(i), cloud.y(i)) && cloud.weight(i) >= ScoreGrid.MIN_WEIGHT) {
                inside[count++] = i;
            }
        }
        int kept = Math.min(count, MAX_SEARCH_POINTS);
        double[] points = new double[4 * kept];
        for (int i = 0; i < kept; i++) {
            int point = inside[(int) ((long) i * count / kept)];
            points[4 * i] = cloud.x(point);
            points[4 * i + 1] = cloud.y(point);
            points[4 * i + 2] = cloud.normalX(point);
            points[4 * i + 3] = cloud.normalY(point);
        }
        return points;
    }
}
