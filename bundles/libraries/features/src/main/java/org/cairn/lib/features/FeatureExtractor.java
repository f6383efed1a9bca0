package org.cairn.lib.features;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.Scan;
import org.cairn.lib.features.Segmentation.Run;

/**
 * Finds the lines and corners of laser scans. Their covariances follow from the range noise, which is estimated from
 * each scan, so no scanner needs settings of its own. Not thread-safe.
 */
public final class FeatureExtractor {
    /** The beams that lines are fitted to. The two halves of a scan give independent measurements from one pose. */
    public enum Share {
        ALL,
        /** Lines only. */
        EVEN_BEAMS,
        ODD_BEAMS
    }

    /** Bounds the work of whoever pairs them. */
    private static final int MOST_LINES = 32;

    private final ScanPoints points = new ScanPoints();
    private final Corners corners = new Corners(points);
    private final double roughness;

    /** Takes how far real walls stray from straight lines, in metres; no number of beams averages that away. */
    public FeatureExtractor(double roughnessMetres) {
        roughness = roughnessMetres;
    }

    /** The scan's features; none unless it is a laser's. */
    public ScanFeatures extract(Scan scan, Share share) {
        if (!(scan.sweep().finder().beams() instanceof Fan fan) || fan.count() == 0) {
            return ScanFeatures.NONE;
        }
        points.load(scan);
        List<Run> runs = new ArrayList<>();
        List<Feature> lines = new ArrayList<>();
        for (Run run : Segmentation.of(points, Math.abs(fan.step()))) {
            Feature line = fit(run, share);
            if (line.length() > 0 && line.covariance().isPositiveDefinite()) {
                runs.add(run);
                lines.add(line);
            }
        }
        ScanFeatures found = share == Share.EVEN_BEAMS ? ScanFeatures.NONE : corners.find(runs, lines);
        lines.sort(Comparator.comparingDouble(Feature::length).reversed());
        return new ScanFeatures(atMost(lines), atMost(found.edges()), atMost(found.junctions()));
    }

    private static List<Feature> atMost(List<Feature> features) {
        return List.copyOf(features.subList(0, Math.min(features.size(), MOST_LINES)));
    }

    /** Carries each range's noise through the fit. Only its part across the wall moves the line. */
    private Feature fit(Run run, Share share) {
        int stride = share == Share.ALL ? 1 : 2;
        int first = run.first() + (share == Share.ALL ? 0 : (run.first() + (share == Share.ODD_BEAMS ? 1 : 0)) % 2);
        Pose line = points.fit(first, run.last(), stride);
        double cos = Math.cos(line.theta());
        double sin = Math.sin(line.theta());
        double height = cos * (points.originY - line.y()) - sin * (points.originX - line.x());
        int count = 0;
        double spread = 0;
        double misfit = 0;
        double across = 0;
        double acrossAlong = 0;
        double acrossAlongSquared = 0;
        for (int beam = first; beam <= run.last(); beam += stride) {
            if (points.hit(beam)) {
                double along = cos * (points.x[beam] - line.x()) + sin * (points.y[beam] - line.y());
                double off = cos * (points.y[beam] - line.y()) - sin * (points.x[beam] - line.x());
                double incidence = height * height / (points.range[beam] * points.range[beam]);
                count++;
                spread += along * along;
                misfit += off * off;
                across += incidence;
                acrossAlong += incidence * along;
                acrossAlongSquared += incidence * along * along;
            }
        }
        double variance = Math.max(points.noise * points.noise, count > 2 ? misfit * count / (count - 2) / across : 0);
        double from = cos * (points.x[run.first()] - line.x()) + sin * (points.y[run.first()] - line.y());
        double to = cos * (points.x[run.last()] - line.x()) + sin * (points.y[run.last()] - line.y());
        Covariance ofFit = new Covariance(
                        0,
                        0,
                        0,
                        across / count / count,
                        acrossAlong / count / spread,
                        acrossAlongSquared / spread / spread)
                .times(variance);
        Covariance ofWall = Covariance.ofSigmas(to - from, roughness, 2 * roughness / (to - from));
        return new Feature(Feature.Kind.LINE, line, from, to, ofFit.plus(ofWall));
    }
}
