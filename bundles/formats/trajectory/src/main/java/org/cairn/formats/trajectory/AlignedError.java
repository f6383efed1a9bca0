package org.cairn.formats.trajectory;

import java.util.ArrayList;
import java.util.List;
import org.cairn.api.geometry.Pose;

/**
 * The position error at each pose of a reference, after the rigid alignment that makes it least.
 *
 * @param rmsMetres the root of the mean square
 * @param maxMetres the largest
 * @param used how many of the reference's poses were scored
 * @param missed how many lie outside the trajectory
 */
public record AlignedError(double rmsMetres, double maxMetres, int used, int missed) {
    /**
     * Scores a trajectory.
     *
     * @throws InputException if the whole reference lies outside it
     */
    public static AlignedError of(Trajectory reference, Trajectory trajectory) {
        List<Pose> truths = new ArrayList<>();
        List<Pose> estimates = new ArrayList<>();
        for (StampedPose truth : reference.poses()) {
            trajectory.at(truth.stamp()).ifPresent(estimate -> {
                truths.add(truth.pose());
                estimates.add(estimate);
            });
        }
        int used = truths.size();
        if (used == 0) {
            throw trajectory.noOverlapWith("the reference's poses");
        }
        Pose alignment = alignment(truths, estimates);
        double squares = 0;
        double max = 0;
        for (int i = 0; i < used; i++) {
            double error = truths.get(i).distanceTo(alignment.compose(estimates.get(i)));
            squares += error * error;
            max = Math.max(max, error);
        }
        return new AlignedError(
                Math.sqrt(squares / used), max, used, reference.poses().size() - used);
    }

    /** The frame of the estimates in that of the truths, paired by their order, that brings them closest. */
    public static Pose alignment(List<Pose> truths, List<Pose> estimates) {
        Pose truthCentre = centre(truths);
        Pose estimateCentre = centre(estimates);
        double dot = 0;
        double cross = 0;
        for (int i = 0; i < truths.size(); i++) {
            Pose truth = truthCentre.between(truths.get(i));
            Pose estimate = estimateCentre.between(estimates.get(i));
            dot += truth.x() * estimate.x() + truth.y() * estimate.y();
            cross += truth.y() * estimate.x() - truth.x() * estimate.y();
        }
        return new Pose(truthCentre.x(), truthCentre.y(), Math.atan2(cross, dot)).compose(estimateCentre.inverse());
    }

    private static Pose centre(List<Pose> poses) {
        return new Pose(
                poses.stream().mapToDouble(Pose::x).sum() / poses.size(),
                poses.stream().mapToDouble(Pose::y).sum() / poses.size(),
                0);
    }
}
