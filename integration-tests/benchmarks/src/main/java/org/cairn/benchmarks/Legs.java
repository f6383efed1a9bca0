package org.cairn.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.benchmarks.harness.Bench;
import org.cairn.benchmarks.harness.Measured;
import org.cairn.formats.trajectory.StampedPose;
import org.cairn.testing.MapOutput;

/** The legs of kidnapping trials, judged by the rules of {@code kidnap.py}. */
final class Legs {
    private static final double RIGHT_METRES = 0.5;

    private record Leg(boolean found, double travel, double wrong, double squares, int poses) {}

    private final List<Leg> legs = new ArrayList<>();
    private final List<Measured> runs = new ArrayList<>();

    void add(Path trial, Path live, Measured run) throws IOException {
        List<StampedPose> truth = LiveTrack.read(trial.resolve("truth.tum"));
        Map<Long, Pose> given = LiveTrack.byStamp(LiveTrack.read(live));
        int first = 0;
        for (JsonNode length : MapOutput.json(trial.resolve("legs.json"))) {
            legs.add(judge(truth.subList(first, first + length.asInt()), given));
            first += length.asInt();
        }
        runs.add(run);
    }

    void addAll(Legs other) {
        legs.addAll(other.legs);
        runs.addAll(other.runs);
    }

    int count() {
        return legs.size();
    }

    long found() {
        return foundWithin(Double.POSITIVE_INFINITY);
    }

    long foundWithin(double metres) {
        return legs.stream().filter(leg -> leg.found && leg.travel <= metres).count();
    }

    double medianTravel() {
        return Bench.median(legs.stream().mapToDouble(Leg::travel).toArray());
    }

    double meanTravel() {
        return legs.stream().mapToDouble(Leg::travel).sum() / count();
    }

    double meanWrong() {
        return legs.stream().mapToDouble(Leg::wrong).sum() / count();
    }

    double rms() {
        return Math.sqrt(legs.stream().mapToDouble(Leg::squares).sum()
                / legs.stream().mapToInt(Leg::poses).sum());
    }

    double cpuSeconds() {
        return runs.stream().mapToDouble(Measured::cpuSeconds).sum() / runs.size();
    }

    private static Leg judge(List<StampedPose> truth, Map<Long, Pose> given) {
        double driven = 0;
        double travel = 0;
        double wrong = 0;
        double squares = 0;
        int poses = 0;
        for (int i = 0; i < truth.size(); i++) {
            Pose at = truth.get(i).pose();
            double step =
                    at.distanceTo(truth.get(Math.min(i + 1, truth.size() - 1)).pose());
            Pose pose = given.get(LiveTrack.key(truth.get(i)));
            driven += step;
            if (pose == null || pose.distanceTo(at) > RIGHT_METRES) {
                travel = driven;
                wrong += pose == null ? 0 : step;
                squares = 0;
                poses = 0;
            } else {
                squares += Math.pow(pose.distanceTo(at), 2);
                poses++;
            }
        }
        return new Leg(poses > 0, travel, wrong, squares, poses);
    }
}
