package org.cairn.api.map;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.osgi.annotation.versioning.ProviderType;

/** A Gaussian measurement of some nodes. Its cost is eᵀΩe, with the error e that each form states. */
@ProviderType
public sealed interface Measurement {
    /** The nodes measured, with the observer first. */
    List<Integer> nodes();

    /** Ω. */
    Information information();

    /** eᵀΩe, given each node's estimate. */
    double chi2(IntFunction<Pose> estimates);

    /** The same values, measured of the nodes that {@code ids} gives for these. */
    default Measurement renumbered(IntUnaryOperator ids) {
        return Measurements.renumbered(this, ids);
    }

    /** Keyframe {@code to} seen from keyframe {@code from}. The error is the (x, y, θ) of pose⁻¹·from⁻¹·to. */
    record RelativePose(int from, int to, Pose pose, Information information) implements Measurement {
        public RelativePose {
            requireSize(information, 3);
        }

        @Override
        public List<Integer> nodes() {
            return List.of(from, to);
        }

        @Override
        public double chi2(IntFunction<Pose> estimates) {
            Pose error = pose.between(estimates.apply(from).between(estimates.apply(to)));
            return information.chi2(error.x(), error.y(), error.theta());
        }
    }

    /** A landmark seen from a keyframe, in metres. The error is from⁻¹·landmark − (x, y). */
    record RelativePoint(int from, int landmark, double x, double y, Information information) implements Measurement {
        public RelativePoint {
            requireSize(information, 2);
        }

        @Override
        public List<Integer> nodes() {
            return List.of(from, landmark);
        }

        @Override
        public double chi2(IntFunction<Pose> estimates) {
            Pose seen = estimates.apply(from).between(estimates.apply(landmark));
            return information.chi2(seen.x() - x, seen.y() - y);
        }
    }

    /**
     * A node in the map's frame. The error is the (x, y, θ) of pose⁻¹·node. Zero information leaves out the position,
     * as for a compass, or the heading, as for a landmark.
     */
    record Prior(int node, Pose pose, Information information) implements Measurement {
        public Prior {
            requireSize(information, 3);
        }

        @Override
        public List<Integer> nodes() {
            return List.of(node);
        }

        @Override
        public double chi2(IntFunction<Pose> estimates) {
            Pose error = pose.between(estimates.apply(node));
            return information.chi2(error.x(), error.y(), error.theta());
        }
    }

    /**
     * Several keyframes seen from one, with correlated errors, such as the links out of a fused local map. The error
     * stacks the errors of the {@link RelativePose}s in order.
     */
    record JointPoses(int from, List<Integer> to, List<Pose> poses, Information information) implements Measurement {
        public JointPoses {
            to = List.copyOf(to);
            poses = List.copyOf(poses);
            if (to.size() != poses.size()) {
                throw new IllegalArgumentException(poses.size() + " poses do not fit " + to.size() + " keyframes");
            }
            requireSize(information, 3 * to.size());
        }

        @Override
        public List<Integer> nodes() {
            return Stream.concat(Stream.of(from), to.stream()).toList();
        }

        @Override
        public double chi2(IntFunction<Pose> estimates) {
            double[] stacked = new double[3 * to.size()];
            for (int i = 0; i < to.size(); i++) {
                Pose error = poses.get(i).between(estimates.apply(from).between(estimates.apply(to.get(i))));
                stacked[3 * i] = error.x();
                stacked[3 * i + 1] = error.y();
                stacked[3 * i + 2] = error.theta();
            }
            return information.chi2(stacked);
        }
    }

    private static void requireSize(Information information, int size) {
        if (information.size() != size) {
            throw new IllegalArgumentException("The information needs " + size + " rows, not " + information.size());
        }
    }
}
