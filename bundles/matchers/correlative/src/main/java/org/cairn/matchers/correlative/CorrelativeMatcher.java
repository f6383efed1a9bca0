package org.cairn.matchers.correlative;

import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.PosedScan;
import org.cairn.lib.scans.Aligner;
import org.cairn.lib.scans.CloudCache;
import org.cairn.lib.scans.PointCloud;
import org.cairn.lib.scans.Surface;

/**
 * Finds the best cell of the window by branch and bound (Hess et al., "Real-Time Loop Closure in 2D LIDAR SLAM"), then
 * the best pose within that cell by least squares. If another place fits almost as well, the covariance reaches it.
 */
final class CorrelativeMatcher implements Matcher {
    private static final int MAX_SEARCH_POINTS = 150;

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
        return search.best(minScore)
                .flatMap(best -> aligner.align(surface, cloud, guess, uncertainty, best.pose(), cell)
                        .map(match -> search.rival(best)
                                .map(rival -> reaching(match, rival.pose()))
                                .orElse(match)));
    }

    private static Match reaching(Match match, Pose rival) {
        Pose gap = match.pose().between(rival);
        double x = gap.x();
        double y = gap.y();
        double t = gap.theta();
        Covariance spread = new Covariance(x * x, x * y, x * t, y * y, y * t, t * t);
        return new Match(match.pose(), match.covariance().plus(spread), match.score());
    }

    /** Evenly chosen points within the box, as x and y in turn. */
    private static double[] sample(PointCloud cloud, Box box) {
        int[] inside = new int[cloud.size()];
        int count = 0;
        for (int i = 0; i < cloud.size(); i++) {
            if (box.contains(cloud.x(i), cloud.y(i))) {
                inside[count++] = i;
            }
        }
        int kept = Math.min(count, MAX_SEARCH_POINTS);
        double[] points = new double[2 * kept];
        for (int i = 0; i < kept; i++) {
            int point = inside[(int) ((long) i * count / kept)];
            points[2 * i] = cloud.x(point);
            points[2 * i + 1] = cloud.y(point);
        }
        return points;
    }
}
