package org.cairn.lib.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.mult.MatrixMatrixMult_DDRM;

/**
 * Elements with their joint covariance, estimated by an extended Kalman filter: equation 1 of Estrada, Neira and
 * Tardós. Not thread-safe.
 */
public final class StochasticMap {
    private final List<Element> elements = new ArrayList<>();
    private final Element base = new Element(Binding.POSE, Pose.IDENTITY, 0);
    private final DMatrixRMaj gain = new DMatrixRMaj(0, 0);
    DMatrixRMaj covariance = new DMatrixRMaj(3, 3);

    public StochasticMap() {
        elements.add(base);
    }

    /** The origin of the map's frame, which is certain. */
    public Element base() {
        return base;
    }

    /** Adds an element that was measured at {@code offset} from a pose, with {@code noise} in its own frame. */
    public Element add(Binding binding, Element observer, Pose offset, Covariance noise) {
        Element added = new Element(binding, observer.pose.compose(offset), covariance.numRows);
        grow(binding.size);
        elements.add(added);
        inherit(added, observer, offset);
        addNoise(added, noise);
        return added;
    }

    /** The prediction step: moves a pose by an uncertain step. */
    public void move(Element pose, Pose step, Covariance noise) {
        pose.pose = pose.pose.compose(step);
        double[] jacobian = Relation.carried(-step.theta(), step);
        int size = covariance.numRows;
        for (int other = 0; other < size; other++) {
            transform(jacobian, pose.column * size + other, size);
        }
        for (int other = 0; other < size; other++) {
            transform(jacobian, other * size + pose.column, 1);
        }
        addNoise(pose, noise);
    }

    /**
     * The update step, for relations with independent noises.
     *
     * @return false, with nothing changed, if they are degenerate
     */
    public boolean update(List<Relation> relations) {
        if (relations.isEmpty()) {
            return true;
        }
        DMatrixRMaj factor = covarianceOf(relations);
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(factor)) {
            return false;
        }
        int size = covariance.numRows;
        int rows = factor.numRows;
        DMatrixRMaj innovation = new DMatrixRMaj(rows, 1);
        gain.reshape(rows, size);
        gain.zero();
        int row = 0;
        for (Relation relation : relations) {
            for (int axis = 0; axis < relation.binding.size; axis++, row++) {
                innovation.data[row] = -relation.residual(axis);
                for (int i = 0; i < relation.columns.length; i++) {
                    double weight = relation.jacobian[axis * relation.columns.length + i];
                    addRow(gain, row, weight, relation.columns[i]);
                }
            }
        }
        // With W = L⁻¹·H·P the new covariance is P − WᵀW, which is symmetric whatever the rounding.
        TriangularSolver_DDRM.solveL(factor.data, gain.data, rows, size);
        TriangularSolver_DDRM.solveL(factor.data, innovation.data, rows);
        MatrixMatrixMult_DDRM.multAddTransA_reorder(-1, gain, gain, covariance);
        double[] correction = CommonOps_DDRM.multTransA(gain, innovation, null).data;
        for (Element element : elements) {
            element.pose = element.pose.compose(element.binding.motion(correction, element.column));
        }
        return true;
    }

    /** Marginalises elements out. */
    public void remove(Collection<Element> gone) {
        if (!elements.removeAll(gone)) {
            return;
        }
        int[] kept = new int[covariance.numRows];
        int size = 0;
        for (Element element : elements) {
            int column = element.column;
            element.column = size;
            for (int axis = 0; axis < element.binding.size; axis++) {
                kept[size++] = column + axis;
            }
        }
        // In place: no entry moves to a later index.
        double[] data = covariance.data;
        for (int row = 0, at = 0; row < size; row++) {
            int start = kept[row] * covariance.numCols;
            for (int column = 0; column < size; column++) {
                data[at++] = data[start + kept[column]];
            }
        }
        covariance.reshape(size, size, true);
    }

    /** The memory that its covariance takes. */
    public long bytes() {
        return (long) Double.BYTES * covariance.getNumElements();
    }

    /** Gives back the working space, for a map that is put aside. */
    public void trim() {
        covariance = covariance.copy();
        gain.data = new double[0];
    }

    /**
     * Local map joining: takes over the elements of an independent map, which must not be used again.
     *
     * @param otherBase where that map's base stands in this one
     * @param noise the uncertainty of that
     */
    public void join(StochasticMap other, Pose otherBase, Covariance noise) {
        Element hinge = add(Binding.POSE, base, otherBase, noise);
        int first = covariance.numRows;
        grow(other.covariance.numRows);
        for (Element element : other.elements) {
            Pose offset = element.pose;
            element.pose = otherBase.compose(offset);
            element.column += first;
            elements.add(element);
            inherit(element, hinge, offset);
        }
        for (int row = 0; row < other.covariance.numRows; row++) {
            for (int column = 0; column < other.covariance.numCols; column++) {
                covariance.add(first + row, first + column, other.covariance.get(row, column));
            }
        }
        remove(List.of(hinge));
    }

    /** The joint covariance of the relations' residuals, H·P·Hᵀ + R. */
    public DMatrixRMaj covarianceOf(List<Relation> relations) {
        int rows = 0;
        for (Relation relation : relations) {
            rows += relation.binding.size;
        }
        DMatrixRMaj joint = new DMatrixRMaj(rows, rows);
        int row = 0;
        for (Relation relation : relations) {
            for (int axis = 0; axis < relation.binding.size; axis++, row++) {
                for (int other = 0, column = 0; column <= row; other++) {
                    Relation earlier = relations.get(other);
                    for (int i = 0; i < earlier.binding.size && column <= row; i++, column++) {
                        double entry = relation.covariance(covariance, axis, earlier, i);
                        joint.unsafe_set(row, column, entry);
                        joint.unsafe_set(column, row, entry);
                    }
                }
            }
        }
        return joint;
    }

    /** The covariance of {@code to} as seen from the pose {@code from}. */
    public Covariance covarianceOf(Element from, Element to) {
        double[] c = covarianceOf(List.of(Relation.link(from, to))).data;
        return new Covariance(c[0], c[1], c[2], c[4], c[5], c[8]);
    }

    /** Gives a new element, whose rows are zero, the uncertainty of the pose that it hangs on. */
    private void inherit(Element added, Element parent, Pose offset) {
        double[] jacobian = Relation.carried(-offset.theta(), offset);
        int size = covariance.numRows;
        for (int axis = 0; axis < added.binding.size; axis++) {
            for (int i = 0; i < 3; i++) {
                double weight = jacobian[3 * (added.binding.first + axis) + i];
                addRow(covariance, added.column + axis, weight, parent.column + i);
            }
        }
        double[] data = covariance.data;
        for (int axis = 0; axis < added.binding.size; axis++) {
            int at = 3 * (added.binding.first + axis);
            for (int row = 0; row < size; row++) {
                int from = row * size + parent.column;
                data[row * size + added.column + axis] = jacobian[at] * data[from]
                        + jacobian[at + 1] * data[from + 1]
                        + jacobian[at + 2] * data[from + 2];
            }
        }
    }

    private void addRow(DMatrixRMaj target, int row, double weight, int covarianceRow) {
        int size = covariance.numCols;
        for (int column = 0; column < size; column++) {
            target.data[row * size + column] += weight * covariance.data[covarianceRow * size + column];
        }
    }

    private void addNoise(Element element, Covariance noise) {
        for (int row = 0; row < element.binding.size; row++) {
            for (int column = 0; column < element.binding.size; column++) {
                covariance.add(
                        element.column + row, element.column + column, element.binding.select(noise, row, column));
            }
        }
    }

    private void transform(double[] jacobian, int at, int stride) {
        double[] data = covariance.data;
        double x = data[at];
        double y = data[at + stride];
        double theta = data[at + 2 * stride];
        data[at] = jacobian[0] * x + jacobian[1] * y + jacobian[2] * theta;
        data[at + stride] = jacobian[3] * x + jacobian[4] * y + jacobian[5] * theta;
    }

    /** Appends rows and columns of zeros, in place while there is room. */
    private void grow(int extra) {
        int old = covariance.numRows;
        int size = old + extra;
        double[] from = covariance.data;
        double[] to = from.length >= size * size ? from : new double[size * size * 3 / 2];
        Arrays.fill(to, old * size, size * size, 0);
        for (int row = old - 1; row >= 0; row--) {
            System.arraycopy(from, row * old, to, row * size, old);
            Arrays.fill(to, row * size + old, (row + 1) * size, 0);
        }
        covariance = DMatrixRMaj.wrap(size, size, to);
    }
}
