package org.cairn.lib.features;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.ejml.data.DMatrixRMaj;

/**
 * The claim that two things coincide, linearised at the current estimates. Each thing stands at a known offset from an
 * element. An observation, a pairing of two maps' features and a link between two poses all take this form.
 *
 * <p>It holds until its map next changes.
 */
public final class Relation {
    final Binding binding;
    final int[] columns;
    /** One row for each axis of the binding, and one entry in it for each of {@link #columns}. */
    final double[] jacobian;

    private final Pose error;
    private final Covariance noise;

    /**
     * Claims that {@code second∘secondOffset}, seen from {@code first∘firstOffset}, is zero along a binding's axes.
     *
     * @param noise the covariance of what it may be instead
     */
    public Relation(
            Binding binding, Element first, Pose firstOffset, Element second, Pose secondOffset, Covariance noise) {
        this.binding = binding;
        this.noise = noise;
        Pose frame = first.pose.compose(firstOffset);
        Pose seen = second.pose.compose(secondOffset);
        error = frame.between(seen);
        columns = new int[first.binding.size + second.binding.size];
        jacobian = new double[binding.size * columns.length];
        differentiate(first, 0, -1, frame, seen);
        differentiate(second, first.binding.size, 1, frame, seen);
    }

    /** The pose of {@code to} seen from {@code from}, as a relation whose covariance is that pose's. */
    public static Relation link(Element from, Element to) {
        return new Relation(Binding.POSE, from, from.pose.between(to.pose), to, Pose.IDENTITY, Covariance.ZERO);
    }

    /** How a small motion of {@code element} moves {@code seen}, along the axes of {@code frame}. */
    private void differentiate(Element element, int at, int sign, Pose frame, Pose seen) {
        Pose lever = element.pose.between(seen);
        double[] motion = carried(element.pose.theta() - frame.theta(), lever);
        for (int axis = 0; axis < element.binding.size; axis++) {
            columns[at + axis] = element.column + axis;
            for (int row = 0; row < binding.size; row++) {
                jacobian[row * columns.length + at + axis] =
                        sign * motion[3 * (binding.first + row) + element.binding.first + axis];
            }
        }
    }

    /** The 3×3 matrix that carries a small motion to the end of {@code lever}, and then turns it. */
    static double[] carried(double radians, Pose lever) {
        double cos = Math.cos(radians);
        double sin = Math.sin(radians);
        return new double[] {
            cos, -sin, -cos * lever.y() - sin * lever.x(), sin, cos, cos * lever.x() - sin * lever.y(), 0, 0, 1
        };
    }

    double residual(int row) {
        return binding.select(error, row);
    }

    /** An entry of H·P·H′ᵀ, with the noise added where {@code other} is this very relation. */
    @SuppressWarnings("ReferenceEquality")
    double covariance(DMatrixRMaj state, int row, Relation other, int otherRow) {
        double sum = other == this ? binding.select(noise, row, otherRow) : 0;
        int width = other.columns.length;
        for (int i = 0; i < columns.length; i++) {
            int start = columns[i] * state.numCols;
            double inner = 0;
            for (int j = 0; j < width; j++) {
                inner += state.data[start + other.columns[j]] * other.jacobian[otherRow * width + j];
            }
            sum += jacobian[row * columns.length + i] * inner;
        }
        return sum;
    }
}
