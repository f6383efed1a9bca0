package org.cairn.lib.graphs.sparse;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sparse symmetric positive definite matrix of equal square blocks, and its factor.
 *
 * <p>Add blocks, {@link #factor}, then {@link #solve} as often as needed; {@link #clear} starts again on the
 * same pattern. Blocks are row-major. Results are the same to the bit for any number of threads, with or
 * without the Vector API. An instance serves one caller at a time.
 */
public final class BlockCholesky {
    /** Block products below which waking a second thread costs more than it saves. */
    private static final long MIN_SHARED_WORK = 40_000;
    /** Block products in supernodes below which loading the Vector API costs more than it saves. */
    private static final long MIN_VECTOR_WORK = 500_000;

    private static final int MAX_THREADS = 8;

    private final BlockPattern pattern;
    private final int side;
    private final Entries entries;
    private final Blocks blocks;
    private final PanelWorker[] workers;
    private final @Nullable Schedule schedule;
    private final double[] permuted;
    private final PathSolves paths;

    /** A zero matrix whose blocks have {@code side} rows. Sides 2 and 3 are the fast ones. */
    public BlockCholesky(BlockPattern pattern, int side) {
        this(pattern, side, Runtime.getRuntime().availableProcessors());
    }

    /** The same, keeping no more than so many threads busy. */
    public BlockCholesky(BlockPattern pattern, int side, int threads) {
        this(
                pattern,
                side,
                pattern.panels.totalWork < MIN_SHARED_WORK ? 1 : Math.min(MAX_THREADS, threads),
                pattern.panels.denseWork < MIN_VECTOR_WORK ? new ScalarStripKernel() : StripKernel.fastest());
    }

    BlockCholesky(BlockPattern pattern, int side, int threads, StripKernel kernel) {
        this.pattern = pattern;
        this.side = side;
        entries = new Entries(pattern, side);
        blocks = Blocks.of(pattern, side);
        double[][] dense = new double[pattern.panels.count][];
        workers = new PanelWorker[threads];
        for (int thread = 0; thread < threads; thread++) {
            workers[thread] = new PanelWorker(pattern, entries, blocks, dense, kernel);
        }
        schedule = threads > 1 ? new Schedule(pattern, threads) : null;
        permuted = new double[pattern.size() * side];
        paths = new PathSolves(pattern.tree, blocks, permuted);
    }

    /** Sets the matrix to zero. */
    public void clear() {
        entries.clear();
    }

    /** Adds a symmetric block at {@code (index, index)}. */
    public void addDiagonal(int index, double[] block) {
        entries.add(index, block);
    }

    /** Adds a block at the pattern's {@code (first[pair], second[pair])}, and so its transpose opposite. */
    public void addPair(int pair, double[] block) {
        entries.add(pattern.size() + pair, block);
    }

    /**
     * Until the next call or {@link #clear}, factorises with the diagonal entries times {@code 1 + damping}. One that
     * is zero is then taken as 1, so that an unknown which nothing constrains, such as a point's third, stays zero.
     */
    public void damp(double damping) {
        entries.damp(damping);
    }

    /** Computes the factor. Returns false, leaving none, if the matrix is not positive definite. */
    public boolean factor() {
        paths.forget();
        Schedule shared = schedule;
        if (shared == null) {
            return workers[0].factor(0, pattern.panels.count, null);
        }
        shared.reset();
        IntStream.range(0, workers.length).parallel().forEach(thread -> workers[thread].drain(shared));
        return !shared.isAbandoned();
    }

    /** Replaces a right-hand side, with {@code side} entries for each block row, by the solution. */
    public void solve(double[] vector) {
        int[] vertexAt = pattern.tree.vertexAt;
        for (int i = 0; i < side; i++) {
            for (int column = 0; column < vertexAt.length; column++) {
                permuted[column * side + i] = vector[vertexAt[column] * side + i];
            }
        }
        for (int column = 0; column < vertexAt.length; column++) {
            blocks.forward(column, permuted);
        }
        solveTransposed(vector);
    }

    /** Replaces independent standard normal values by a sample whose covariance is the matrix's inverse. */
    public void correlate(double[] noise) {
        System.arraycopy(noise, 0, permuted, 0, permuted.length);
        solveTransposed(noise);
    }

    private void solveTransposed(double[] vector) {
        int[] vertexAt = pattern.tree.vertexAt;
        for (int column = vertexAt.length - 1; column >= 0; column--) {
            blocks.backward(column, permuted);
        }
        for (int i = 0; i < side; i++) {
            for (int column = 0; column < vertexAt.length; column++) {
                vector[vertexAt[column] * side + i] = permuted[column * side + i];
            }
        }
    }

    /**
     * Returns the rows and columns of the inverse at the given block indices, row-major: their joint covariance,
     * if the matrix is an information matrix. It visits only their paths to the root of the elimination tree.
     * A negative index gives zeros.
     */
    public double[] inverse(int... indices) {
        return paths.inverse(indices);
    }
}
