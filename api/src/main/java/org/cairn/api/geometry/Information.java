package org.cairn.api.geometry;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable symmetric information matrix: the inverse of a covariance, in the frame that {@link Covariance}
 * describes. Unlike a covariance it can say nothing about a direction, by being zero along it.
 */
public final class Information {
    private static final double ROUNDING = 1e-9;

    private final int size;
    private final double[] upper;

    private Information(int size, double[] upper) {
        this.size = size;
        this.upper = upper;
    }

    /** From the upper triangle, row by row: {@code xx xy xθ yy yθ θθ} for a pose, {@code xx xy yy} for a point. */
    public static Information of(double... upperTriangle) {
        int size = (int) Math.sqrt(2.0 * upperTriangle.length);
        if (size == 0 || size * (size + 1) / 2 != upperTriangle.length) {
            throw new IllegalArgumentException(upperTriangle.length + " values are not the triangle of a matrix");
        }
        return new Information(size, Arrays.copyOf(upperTriangle, upperTriangle.length));
    }

    /** The number of rows. */
    public int size() {
        return size;
    }

    public double get(int row, int column) {
        int first = Math.min(row, column);
        return upper[first * size - first * (first + 1) / 2 + Math.max(row, column)];
    }

    /** The values as {@link #of} takes them. */
    public double[] upperTriangle() {
        return Arrays.copyOf(upper, upper.length);
    }

    /** eᵀΩe for an error with {@link #size} entries. */
    public double chi2(double... error) {
        double sum = 0;
        int at = 0;
        for (int row = 0; row < size; row++) {
            double weighted = upper[at++] * error[row];
            for (int column = row + 1; column < size; column++) {
                weighted += 2 * upper[at++] * error[column];
            }
            sum += weighted * error[row];
        }
        return sum;
    }

    /** The inverse of a pose's information, or empty if this has another size or leaves a direction unconstrained. */
    public Optional<Covariance> toCovariance() {
        if (size != 3) {
            return Optional.empty();
        }
        Covariance entries = new Covariance(upper[0], upper[1], upper[2], upper[3], upper[4], upper[5]);
        return entries.isPositiveDefinite() ? Optional.of(entries.inverse()) : Optional.empty();
    }

    /** Whether this is finite and, within rounding, gives no error a negative cost. */
    public boolean isPositiveSemidefinite() {
        double[] work = upperTriangle();
        for (int row = 0, diagonal = 0; row < size; diagonal += size - row, row++) {
            work[diagonal] += ROUNDING * Math.abs(work[diagonal]) + Double.MIN_NORMAL;
        }
        for (int row = 0, diagonal = 0; row < size; diagonal += size - row, row++) {
            double pivot = work[diagonal];
            if (!(pivot > 0 && Double.isFinite(pivot))) {
                return false;
            }
            int width = size - row;
            int at = diagonal + width;
            for (int i = 1; i < width; i++) {
                for (int j = i; j < width; j++) {
                    work[at++] -= work[diagonal + i] / pivot * work[diagonal + j];
                }
            }
        }
        return true;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Information that && Arrays.equals(upper, that.upper);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(upper);
    }

    @Override
    public String toString() {
        return "Information" + Arrays.toString(upper);
    }
}
