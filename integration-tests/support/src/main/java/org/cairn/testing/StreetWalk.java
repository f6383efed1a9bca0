package org.cairn.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;

/** A simulated random walk through a square grid of streets, as a pose graph that grows by one keyframe a step. */
public final class StreetWalk {
    private static final int BLOCK_METRES = 5;
    private static final double SIGMA_METRES = 0.05;
    private static final double SIGMA_RADIANS = 0.02;

    /** The information of every link, true to its noise. */
    public static final Information INFORMATION =
            Covariance.ofSigmas(SIGMA_METRES, SIGMA_METRES, SIGMA_RADIANS).toInformation();

    private final Random random;
    private final int halfWidth;
    private final List<Pose> truth = new ArrayList<>();
    private final Map<List<Long>, Integer> lastVisit = new HashMap<>();

    /** A walk that keeps within so many blocks of its start. */
    public StreetWalk(int blocks, long seed) {
        random = new Random(seed);
        halfWidth = blocks * BLOCK_METRES;
    }

    /** A whole walk, with estimates from odometry alone. */
    public MapView walk(int steps) {
        MapView view = MapView.EMPTY;
        for (int step = 0; step < steps; step++) {
            view = step(view);
        }
        return view;
    }

    /** Adds a keyframe, its odometry, and a loop closure to the last visit of its place if there was one. */
    public MapView step(MapView view) {
        int id = truth.size();
        Pose pose = id == 0 ? Pose.IDENTITY : next(truth.get(id - 1));
        truth.add(pose);
        Proposal.Builder proposal = Proposal.on(view);
        if (id == 0) {
            proposal.addKeyframe(Node.NO_SCAN, pose);
        } else {
            RelativePose odometry = measure(id - 1, id);
            proposal.addKeyframe(Node.NO_SCAN, view.estimate(id - 1).compose(odometry.pose()));
            proposal.addConstraint(Constraint.Kind.ODOMETRY, odometry);
        }
        Integer visit = lastVisit.put(List.of(Math.round(pose.x()), Math.round(pose.y())), id);
        if (visit != null) {
            proposal.addConstraint(Constraint.Kind.LOOP, measure(visit, id));
        }
        return view.apply(proposal.build(), "walk");
    }

    public Pose truth(int keyframe) {
        return truth.get(keyframe);
    }

    /** A noisy measurement between any two keyframes. */
    public RelativePose measure(int from, int to) {
        Pose noise = new Pose(
                SIGMA_METRES * random.nextGaussian(),
                SIGMA_METRES * random.nextGaussian(),
                SIGMA_RADIANS * random.nextGaussian());
        return new RelativePose(from, to, truth(from).between(truth(to)).compose(noise), INFORMATION);
    }

    private Pose next(Pose pose) {
        boolean crossing = Math.round(pose.x()) % BLOCK_METRES == 0 && Math.round(pose.y()) % BLOCK_METRES == 0;
        while (true) {
            double turn = crossing ? (random.nextInt(3) - 1) * Math.PI / 2 : 0;
            Pose next = pose.compose(new Pose(Math.cos(turn), Math.sin(turn), turn));
            if (Math.max(Math.abs(next.x()), Math.abs(next.y())) < halfWidth + 0.5) {
                return next;
            }
        }
    }
}
