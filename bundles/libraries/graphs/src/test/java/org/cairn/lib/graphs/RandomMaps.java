package org.cairn.lib.graphs;

import java.util.List;
import java.util.Random;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;

/** Small maps with every form of measurement and full information matrices. */
final class RandomMaps {
    static final int KEYFRAMES = 6;

    private final Random random;

    RandomMaps(long seed) {
        random = new Random(seed);
    }

    /** The estimates are the truth, and the measurements are off by up to {@code noise}. */
    MapView map(double noise) {
        Proposal.Builder nodes = Proposal.on(MapView.EMPTY);
        for (int node = 0; node < KEYFRAMES; node++) {
            nodes.addKeyframe(Node.NO_SCAN, pose(3));
        }
        int landmark = nodes.addLandmark(1, 2);
        MapView view = MapView.EMPTY.apply(nodes.build(), "test");
        Proposal.Builder links = Proposal.on(view);
        for (int from = 0; from < KEYFRAMES; from++) {
            int to = (from + 1) % KEYFRAMES;
            Pose point = seen(view, from, landmark, noise);
            add(links, new Measurement.RelativePose(from, to, seen(view, from, to, noise), information(3)));
            add(links, new Measurement.RelativePoint(from, landmark, point.x(), point.y(), information(2)));
        }
        List<Integer> ends = List.of(4, 0, 2);
        List<Pose> poses = ends.stream().map(to -> seen(view, 1, to, noise)).toList();
        add(links, new Measurement.JointPoses(1, ends, poses, information(9)));
        add(links, new Measurement.Prior(3, view.estimate(3).compose(pose(noise)), information(3)));
        return view.apply(links.build(), "test");
    }

    Pose pose(double size) {
        return new Pose(
                size * random.nextDouble(-1, 1), size * random.nextDouble(-1, 1), size * random.nextDouble(-1, 1));
    }

    private static void add(Proposal.Builder proposal, Measurement measurement) {
        proposal.addConstraint(Constraint.Kind.TRACKING, measurement);
    }

    private Pose seen(MapView view, int from, int to, double noise) {
        return view.estimate(from).between(view.estimate(to)).compose(pose(noise));
    }

    private Information information(int size) {
        double[] upper = random.doubles(size * (size + 1) / 2, -1, 1).toArray();
        for (int row = 0, diagonal = 0; row < size; diagonal += size - row, row++) {
            upper[diagonal] += size + 1;
        }
        return Information.of(upper);
    }
}
