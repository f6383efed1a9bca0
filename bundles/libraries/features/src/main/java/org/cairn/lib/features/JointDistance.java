package org.cairn.lib.features;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * The Mahalanobis distance of a stack of relations with two rows each, one relation at a time.
 *
 * <p>With L the Cholesky factor of their joint covariance, it keeps W = L⁻¹·H·P. A new row of L is then W·hᵀ, so
 * trying a relation costs time in proportion to the depth of the stack, and not to its square.
 */
final class JointDistance {
    private final DMatrixRMaj state;
    /** The columns of the state that any of the relations has, which are those of W. */
    private final int[] involved;

    private final int[] positionOf;
    private final double[][] gain;
    private final double[] whitened;
    /** The two rows of L for the relation that was tried last. */
    private final double[][] factor;

    JointDistance(StochasticMap map, List<Relation> possible, int mostDepth) {
        state = map.covariance;
        positionOf = new int[state.numCols];
        Arrays.fill(positionOf, -1);
        int[] columns = new int[state.numCols];
        int count = 0;
        for (Relation relation : possible) {
            for (int column : relation.columns) {
                if (positionOf[column] < 0) {
                    positionOf[column] = count;
                    columns[count++] = column;
                }
            }
        }
        involved = Arrays.copyOf(columns, count);
        gain = new double[2 * mostDepth][count];
        whitened = new double[2 * mostDepth + 2];
        factor = new double[2][2 * mostDepth + 2];
    }

    /** What a relation would add to the distance of the first {@code depth} that were pushed. */
    double added(Relation relation, int depth) {
        int first = 2 * depth;
        int width = relation.columns.length;
        double[] upper = factor[0];
        double[] lower = factor[1];
        double upperVariance = relation.covariance(state, 0, relation, 0);
        double cross = relation.covariance(state, 1, relation, 0);
        double lowerVariance = relation.covariance(state, 1, relation, 1);
        double upperResidual = relation.residual(0);
        double lowerResidual = relation.residual(1);
        for (int row = 0; row < first; row++) {
            double one = 0;
            double two = 0;
            for (int i = 0; i < width; i++) {
                double entry = gain[row][positionOf[relation.columns[i]]];
                one += relation.jacobian[i] * entry;
                two += relation.jacobian[width + i] * entry;
            }
            upper[row] = one;
            lower[row] = two;
            upperVariance -= one * one;
            cross -= one * two;
            lowerVariance -= two * two;
            upperResidual -= one * whitened[row];
            lowerResidual -= two * whitened[row];
        }
        upper[first] = Math.sqrt(upperVariance);
        lower[first] = cross / upper[first];
        lower[first + 1] = Math.sqrt(lowerVariance - lower[first] * lower[first]);
        whitened[first] = upperResidual / upper[first];
        whitened[first + 1] = (lowerResidual - lower[first] * whitened[first]) / lower[first + 1];
        double added = whitened[first] * whitened[first] + whitened[first + 1] * whitened[first + 1];
        return Double.isNaN(added) ? Double.POSITIVE_INFINITY : added;
    }

    /** Puts the relation that was tried last on the stack, in place of whatever was at that depth and beyond. */
    void push(Relation relation, int depth) {
        int width = relation.columns.length;
        for (int axis = 0; axis < 2; axis++) {
            int row = 2 * depth + axis;
            double[] target = gain[row];
            Arrays.fill(target, 0);
            for (int i = 0; i < width; i++) {
                double weight = relation.jacobian[axis * width + i];
                int start = relation.columns[i] * state.numCols;
                for (int j = 0; j < target.length; j++) {
                    target[j] += weight * state.data[start + involved[j]];
                }
            }
            for (int earlier = 0; earlier < row; earlier++) {
                double weight = factor[axis][earlier];
                double[] source = gain[earlier];
                for (int j = 0; j < target.length; j++) {
                    target[j] -= weight * source[j];
                }
            }
            for (int j = 0; j < target.length; j++) {
                target[j] /= factor[axis][row];
            }
        }
    }
}
