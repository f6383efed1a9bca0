package ${package};

import java.lang.annotation.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Iterative closest points, by each point's distance from the line through its nearest wall point. */
public final class Example implements Matcher {
    static final String DESCRIPTION = "Matches scans by plain point-to-line ICP.";

    private static final int ITERATIONS = 15;
    private static final int LEAST_PAIRS = 10;
    private static final double NOISE_METRES = 0.05;

    /** What users can set. Cairn checks the ranges, and opens a new worker when a value changes. */
    @ObjectClassDefinition(pid = "cairn." + ExamplePlugin.ID)
    public @interface Settings {
        @AttributeDefinition(min = "0.1", max = "2", description = "Points farther apart than this are not paired.")
        double pairMetres() default 0.4;
    }

    private record Cell(long column, long row) {}

    private final double reach;

    Example(Context context) {
        reach = context.options(Settings.class).pairMetres();
    }

    @Override
    public Target prepare(List<PosedScan> reference) {
        // A wall point is a pose whose x axis is the wall's normal.
        Map<Cell, List<Pose>> walls = new HashMap<>();
        List<Pose> points = points(reference);
        for (int i = 2; i < points.size() - 2; i++) {
            Pose before = points.get(i - 2);
            Pose after = points.get(i + 2);
            Pose at = points.get(i);
            if (before.distanceTo(after) < 2 * reach) {
                double normal = Math.atan2(after.x() - before.x(), before.y() - after.y());
                walls.computeIfAbsent(cell(at, 0, 0), first -> new ArrayList<>()).add(new Pose(at.x(), at.y(), normal));
            }
        }
        return (query, guess, uncertainty) -> match(walls, points(query), guess);
    }

    private Optional<Match> match(Map<Cell, List<Pose>> walls, List<Pose> points, Pose guess) {
        Optional<Match> match = Optional.empty();
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            match = improve(walls, points, match.map(Match::pose).orElse(guess));
            if (match.isEmpty()) {
                break;
            }
        }
        return match;
    }

    /** One step of Gauss-Newton, in the pose's own frame. */
    private Optional<Match> improve(Map<Cell, List<Pose>> walls, List<Pose> points, Pose pose) {
        // A little information in every direction keeps a corridor solvable.
        double[] upper = {1, 0, 0, 1, 0, 1};
        double[] g = new double[3];
        int pairs = 0;
        for (Pose point : points) {
            Pose wall = nearest(walls, pose.compose(point));
            if (wall != null) {
                Pose seen = pose.between(wall);
                double cos = Math.cos(seen.theta()) / NOISE_METRES;
                double sin = Math.sin(seen.theta()) / NOISE_METRES;
                double[] jacobian = {cos, sin, sin * point.x() - cos * point.y()};
                double error = seen.between(point).x() / NOISE_METRES;
                double weight = 1 / (1 + error * error);
                for (int row = 0, at = 0; row < 3; row++) {
                    g[row] -= weight * jacobian[row] * error;
                    for (int column = row; column < 3; column++) {
                        upper[at++] += weight * jacobian[row] * jacobian[column];
                    }
                }
                pairs++;
            }
        }
        double score = (double) pairs / points.size();
        Optional<Covariance> inverse = pairs < LEAST_PAIRS ? Optional.empty() : Information.of(upper).toCovariance();
        return inverse.map(c -> new Match(
                pose.compose(new Pose(
                        c.xx() * g[0] + c.xy() * g[1] + c.xt() * g[2],
                        c.xy() * g[0] + c.yy() * g[1] + c.yt() * g[2],
                        c.xt() * g[0] + c.yt() * g[1] + c.tt() * g[2])),
                c,
                score));
    }

    /** Null if no wall is within reach. */
    private Pose nearest(Map<Cell, List<Pose>> walls, Pose point) {
        Pose nearest = null;
        double least = reach;
        for (int around = 0; around < 9; around++) {
            for (Pose wall : walls.getOrDefault(cell(point, around % 3 - 1, around / 3 - 1), List.of())) {
                if (wall.distanceTo(point) < least) {
                    least = wall.distanceTo(point);
                    nearest = wall;
                }
            }
        }
        return nearest;
    }

    private Cell cell(Pose point, int across, int up) {
        return new Cell(Math.round(point.x() / reach) + across, Math.round(point.y() / reach) + up);
    }

    private static List<Pose> points(List<PosedScan> scans) {
        List<Pose> points = new ArrayList<>();
        for (PosedScan posed : scans) {
            Scan scan = posed.scan();
            for (int beam = 0; beam < scan.beamCount(); beam++) {
                if (scan.hit(beam)) {
                    double range = scan.range(beam);
                    points.add(posed.pose().compose(new Pose(scan.x(beam, range), scan.y(beam, range), 0)));
                }
            }
        }
        return points;
    }
}
