package org.cairn.lib.features;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;

/** The features of one small region in one frame, laid out so that a pose can be tried against them quickly. */
public final class FeatureSet {
    /** One bit of a cell's mask for each feature. */
    private static final int MOST_FEATURES = 2 * Long.SIZE;

    private static final int MOST_LINES = 72;
    private static final double CELL_METRES = 0.5;
    /** The grid wraps round, which bounds its size and costs only a few needless tests. */
    private static final int CELLS = 32;

    private static final double LEAST_COSINE = 0.97;

    final int lineCount;
    /** Each feature's middle. */
    final double[] x;

    final double[] y;
    final double[] cos;
    final double[] sin;
    final double[] halfLength;
    final Feature.Kind[] kind;

    private final List<Feature> features;
    private final long[] masks = new long[2 * CELLS * CELLS];

    /** Keeps the first 72 lines, and as many of the first corners as make 128 features. */
    public FeatureSet(List<Feature> given) {
        List<Feature> lines = given.stream()
                .filter(Feature::isLine)
                .limit(MOST_LINES)
                .sorted(Comparator.comparingDouble(Feature::length).reversed())
                .toList();
        features = Stream.concat(lines.stream(), given.stream().filter(feature -> !feature.isLine()))
                .limit(MOST_FEATURES)
                .toList();
        lineCount = lines.size();
        int count = features.size();
        x = new double[count];
        y = new double[count];
        cos = new double[count];
        sin = new double[count];
        halfLength = new double[count];
        kind = new Feature.Kind[count];
        for (int i = 0; i < count; i++) {
            Feature feature = features.get(i);
            Pose middle = feature.pose().compose(new Pose((feature.from() + feature.to()) / 2, 0, 0));
            x[i] = middle.x();
            y[i] = middle.y();
            cos[i] = Math.cos(middle.theta());
            sin[i] = Math.sin(middle.theta());
            halfLength[i] = feature.length() / 2;
            kind[i] = feature.kind();
            mark(i);
        }
    }

    /** The lines, longest first, and then the corners. */
    public List<Feature> features() {
        return features;
    }

    int size() {
        return x.length;
    }

    /** How many of {@code query}'s features have their middle on one of these, with the query at the given pose. */
    int countHits(FeatureSet query, double poseX, double poseY, double poseCos, double poseSin, double metres) {
        int hits = 0;
        for (int q = 0; q < query.size(); q++) {
            double atX = poseX + poseCos * query.x[q] - poseSin * query.y[q];
            double atY = poseY + poseSin * query.x[q] + poseCos * query.y[q];
            double alongX = poseCos * query.cos[q] - poseSin * query.sin[q];
            double alongY = poseSin * query.cos[q] + poseCos * query.sin[q];
            int cell = cell(atX, atY);
            search:
            for (int word = 0; word < 2; word++) {
                for (long mask = masks[cell + word]; mask != 0; mask &= mask - 1) {
                    int i = word * Long.SIZE + Long.numberOfTrailingZeros(mask);
                    if (kind[i] == query.kind[q]
                            && cos[i] * alongX + sin[i] * alongY > LEAST_COSINE
                            && Math.abs(cos[i] * (atY - y[i]) - sin[i] * (atX - x[i])) < metres
                            && Math.abs(cos[i] * (atX - x[i]) + sin[i] * (atY - y[i])) < halfLength[i] + metres) {
                        hits++;
                        break search;
                    }
                }
            }
        }
        return hits;
    }

    private void mark(int feature) {
        double margin = CELL_METRES / 2;
        int steps = (int) Math.ceil(Math.min(halfLength[feature], CELLS * CELL_METRES) / margin);
        for (int step = -steps; step <= steps; step++) {
            for (int corner = 0; corner < 4; corner++) {
                double atX = x[feature] + step * margin * cos[feature] + (corner % 2 == 0 ? margin : -margin);
                double atY = y[feature] + step * margin * sin[feature] + (corner < 2 ? margin : -margin);
                masks[cell(atX, atY) + feature / Long.SIZE] |= 1L << (feature % Long.SIZE);
            }
        }
    }

    private static int cell(double atX, double atY) {
        int column = (int) Math.floor(atX / CELL_METRES) & (CELLS - 1);
        int row = (int) Math.floor(atY / CELL_METRES) & (CELLS - 1);
        return 2 * (row * CELLS + column);
    }
}
