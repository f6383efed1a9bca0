package org.cairn.lib.graphs.relaxation;

/** Arithmetic on row-major 3 by 3 blocks and 3-vectors, each given as an array and the place where it starts. */
public final class Matrix3 {
    private Matrix3() {}

    /** c += a·b. */
    public static void addProduct(double[] a, int atA, double[] b, int atB, double[] c, int atC) {
        for (int i = 0; i < 9; i += 3) {
            double first = a[atA + i];
            double second = a[atA + i + 1];
            double third = a[atA + i + 2];
            for (int j = 0; j < 3; j++) {
                c[atC + i + j] += first * b[atB + j] + second * b[atB + 3 + j] + third * b[atB + 6 + j];
            }
        }
    }

    /** b = aᵀ, where the two do not overlap. */
    public static void transpose(double[] a, int atA, double[] b, int atB) {
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                b[atB + 3 * i + j] = a[atA + 3 * j + i];
            }
        }
    }

    /** y += scale·a·x. */
    public static void addTimes(double scale, double[] a, int atA, double[] x, int atX, double[] y, int atY) {
        double first = scale * x[atX];
        double second = scale * x[atX + 1];
        double third = scale * x[atX + 2];
        y[atY] += a[atA] * first + a[atA + 1] * second + a[atA + 2] * third;
        y[atY + 1] += a[atA + 3] * first + a[atA + 4] * second + a[atA + 5] * third;
        y[atY + 2] += a[atA + 6] * first + a[atA + 7] * second + a[atA + 8] * third;
    }

    /** y += scale·aᵀ·x. */
    public static void addTransposedTimes(double scale, double[] a, int atA, double[] x, int atX, double[] y, int atY) {
        for (int i = 0; i < 3; i++) {
            y[atY + i] += scale * (a[atA + i] * x[atX] + a[atA + 3 + i] * x[atX + 1] + a[atA + 6 + i] * x[atX + 2]);
        }
    }

    /**
     * b = a⁻¹ for a symmetric positive semidefinite block. A direction about which it says nothing is given the
     * information {@code least} times its largest diagonal entry, and so a large finite variance.
     */
    public static void invert(double[] a, int atA, double least, double[] b, int atB) {
        double largest = Math.max(a[atA], Math.max(a[atA + 4], a[atA + 8]));
        double floor = least * (largest > 0 ? largest : 1);
        // By L·D·Lᵀ, which unlike cofactors keeps its accuracy on the needle-shaped information of real graphs.
        double first = Math.max(a[atA], floor);
        double l10 = a[atA + 1] / first;
        double l20 = a[atA + 2] / first;
        double second = Math.max(a[atA + 4] - l10 * a[atA + 1], floor);
        double l21 = (a[atA + 5] - l20 * a[atA + 1]) / second;
        double third = Math.max(a[atA + 8] - l20 * a[atA + 2] - l21 * l21 * second, floor);
        double corner = l10 * l21 - l20;
        b[atB] = 1 / first + l10 * l10 / second + corner * corner / third;
        b[atB + 1] = -l10 / second - corner * l21 / third;
        b[atB + 2] = corner / third;
        b[atB + 4] = 1 / second + l21 * l21 / third;
        b[atB + 5] = -l21 / third;
        b[atB + 8] = 1 / third;
        b[atB + 3] = b[atB + 1];
        b[atB + 6] = b[atB + 2];
        b[atB + 7] = b[atB + 5];
    }
}
