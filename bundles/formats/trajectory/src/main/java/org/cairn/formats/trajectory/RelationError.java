package org.cairn.formats.trajectory;

import java.util.ArrayList;
import java.util.List;
import org.cairn.api.geometry.Pose;

/**
 * How far a trajectory is from its relations; the error of each is expected⁻¹·estimated.
 *
 * @param meanMetres the mean translation error
 * @param deviationMetres its sample standard deviation; zero for a single relation
 * @param maxMetres the largest translation error
 * @param meanDegrees the mean absolute rotation error
 * @param used how many relations were scored
 * @param missed how many lie outside the trajectory
 */
public record RelationError(
        double meanMetres, double deviationMetres, double maxMetres, double meanDegrees, int used, int missed) {
    /**
     * Scores a trajectory.
     *
     * @throws InputException if every relation lies outside it
     */
    public static RelationError of(List<Relation> relations, Trajectory trajectory) {
        List<Pose> errors = new ArrayList<>();
        for (Relation relation : relations) {
            trajectory
                    .at(relation.from())
                    .flatMap(from -> trajectory.at(relation.to()).map(from::between))
                    .ifPresent(estimated -> errors.add(relation.expected().between(estimated)));
        }
        int used = errors.size();
        if (used == 0) {
            throw trajectory.noOverlapWith("the relations");
        }
        double mean = errors.stream().mapToDouble(Pose::length).sum() / used;
        double squares = errors.stream()
                .mapToDouble(error -> Math.pow(error.length() - mean, 2))
                .sum();
        double radians =
                errors.stream().mapToDouble(error -> Math.abs(error.theta())).sum() / used;
        return new RelationError(
                mean,
                Math.sqrt(squares / Math.max(1, used - 1)),
                errors.stream().mapToDouble(Pose::length).max().orElseThrow(),
                Math.toDegrees(radians),
                used,
                relations.size() - used);
    }
}
