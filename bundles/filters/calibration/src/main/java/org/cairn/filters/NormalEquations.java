package org.cairn.filters;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;

/** Weighted linear least squares in four unknowns. */
public final class NormalEquations {
    private static final int SIZE = 4;

    private final DMatrixRMaj information = new DMatrixRMaj(SIZE, SIZE);
    private final double[] gradient = new double[SIZE];
    private final DMatrixRMaj covariance = new DMatrixRMaj(SIZE, SIZE);

    /** Adds the equation (a, b, c, d)·x = value. */
    public void add(double weight, double value, double... row) {
        for (int i = 0; i < SIZE; i++) {
            gradient[i] += weight * row[i] * value;
            for (int j = 0; j < SIZE; j++) {
                information.data[SIZE * i + j] += weight * row[i] * row[j];
            }
        }
    }

    /** Says that one unknown is within about {@code sigma} of a value. Each needs this, so that there is a solution. */
    public void addPrior(int unknown, double value, double sigma) {
        information.data[(SIZE + 1) * unknown] += 1 / (sigma * sigma);
        gradient[unknown] += value / (sigma * sigma);
    }

    public double[] solve() {
        LinearSolverChol_DDRM solver = new LinearSolverChol_DDRM(new CholeskyDecompositionInner_DDRM());
        if (!solver.setA(information.copy())) {
            throw new IllegalStateException("The equations have no solution");
        }
        solver.invert(covariance);
        double[] solution = new double[SIZE];
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j < SIZE; j++) {
                solution[i] += covariance.get(i, j) * gradient[j];
            }
        }
        return solution;
    }

    /** The variance of an unknown in the last solution. */
    public double variance(int unknown) {
        return covariance.get(unknown, unknown);
    }
}
