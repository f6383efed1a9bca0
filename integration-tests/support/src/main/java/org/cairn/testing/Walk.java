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

/** A simulated drive between points with whole coordinates, as a pose graph that grows by one keyframe a step. */
public abstract class Walk {
    protected final Random random;

    private final Covariance noise;
    private final Information information;
    private final List<Pose> truth = new ArrayList<>();
    private final Map<List<Long>, Integer> lastVisit = new HashMap<>();

    /** Every link has this diagonal noise, and information that is true to it. */
    protected Walk(Covariance noise, long seed) {
        this.noise = noise;
        information = noise.toInformation();
        random = new Random(seed);
    }

    /** The true pose after this one. */
    protected abstract Pose next(Pose pose);

    /** Whether the robot knows a place when it comes back to it. */
    protected boolean recognises(Pose place) {
        return true;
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
        if (visit != null && recognises(pose)) {
            proposal.addConstraint(Constraint.Kind.LOOP, measure(visit, id));
        }
        return view.apply(proposal.build(), "walk");
    }

    public Pose truth(int keyframe) {
        return truth.get(keyframe);
    }

    /** A noisy measurement between any two keyframes. */
    public RelativePose measure(int from, int to) {
        Pose error = new Pose(
                Math.sqrt(noise.xx()) * random.nextGaussian(),
                Math.sqrt(noise.yy()) * random.nextGaussian(),
                Math.sqrt(noise.tt()) * random.nextGaussian());
        return new RelativePose(from, to, truth(from).between(truth(to)).compose(error), information);
    }
}
