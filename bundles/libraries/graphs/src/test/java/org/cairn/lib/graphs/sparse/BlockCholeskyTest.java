package org.cairn.lib.graphs.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockCholeskyTest {
    /** Random pairs, with repeats, both directions, absent ends and equal ends among them. */
    private static final class RandomSystem {
        final int side;
        final int[] first;
        final int[] second;
        final BlockPattern pattern;
        final DMatrixRMaj dense;
        final long seed;

        RandomSystem(int size, int pairs, int side, long seed) {
            this.side = side;
            this.seed = seed;
            Random random = new Random(seed);
            first = random.ints(pairs, -1, size).toArray();
            second = random.ints(pairs, -1, size).toArray();
            pattern = new BlockPattern(size, first, second, pairs);
            dense = new DMatrixRMaj(size * side, size * side);
        }

        BlockCholesky fill(BlockCholesky matrix) {
            Random random = new Random(seed);
            dense.zero();
            for (int pair = 0; pair < first.length; pair++) {
                double[] block = random.doubles((long) side * side, -1, 1).toArray();
                matrix.addPair(pair, block);
                for (int k = 0; k < block.length && Adjacency.joins(first[pair], second[pair]); k++) {
                    dense.add(first[pair] * side + k / side, second[pair] * side + k % side, block[k]);
                    dense.add(second[pair] * side + k % side, first[pair] * side + k / side, block[k]);
                }
            }
            for (int index = 0; index < pattern.size(); index++) {
                double[] block = new double[side * side];
                for (int k = 0; k < block.length; k++) {
                    block[k] = k / side == k % side ? 40 + k : 1;
                    dense.add(index * side + k / side, index * side + k % side, block[k]);
                }
                matrix.addDiagonal(index, block);
            }
            return matrix;
        }

        double[] rightHandSide() {
            return new Random(seed).doubles(dense.numRows).toArray();
        }

        double[] solve(BlockCholesky matrix) {
            assertThat(fill(matrix).factor()).isTrue();
            double[] solution = rightHandSide();
            matrix.solve(solution);
            return solution;
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void solvesAsEjmlDoes(int side) {
        for (int seed = 0; seed < 24; seed++) {
            int size = 1 + 3 * seed;
            RandomSystem system = new RandomSystem(size, size * (seed % 8), side, seed);
            double[] solution = system.solve(new BlockCholesky(system.pattern, side));

            DMatrixRMaj expected = new DMatrixRMaj(size * side, 1);
            CommonOps_DDRM.solve(system.dense, new DMatrixRMaj(system.rightHandSide()), expected);
            assertThat(solution).containsExactly(expected.data, within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void threadsKernelsAndReuseChangeNoBit(int side) {
        RandomSystem system = new RandomSystem(200, 700, side, 5);
        assertThat(system.pattern.panels.denseWork).isPositive();
        double[] expected = system.solve(new BlockCholesky(system.pattern, side, 1, new ScalarStripKernel()));

        for (int threads = 1; threads <= 4; threads++) {
            BlockCholesky matrix = new BlockCholesky(system.pattern, side, threads, new VectorStripKernel());
            assertThat(system.solve(matrix)).isEqualTo(expected);
            matrix.clear();
            assertThat(system.solve(matrix)).isEqualTo(expected);
        }
    }

    @Test
    void givesBlocksOfTheInverse() {
        RandomSystem system = new RandomSystem(60, 100, 3, 7);
        BlockCholesky matrix = new BlockCholesky(system.pattern, 3);
        system.solve(matrix);
        CommonOps_DDRM.invert(system.dense);

        int[] indices = {41, -1, 3};
        double[] inverse = matrix.inverse(indices);
        for (int i = 0; i < 9; i++) {
            for (int j = 0; j < 9; j++) {
                double expected = i / 3 == 1 || j / 3 == 1
                        ? 0
                        : system.dense.get(3 * indices[i / 3] + i % 3, 3 * indices[j / 3] + j % 3);
                assertThat(inverse[9 * i + j]).isCloseTo(expected, within(1e-14));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void refusesAnIndefiniteMatrixWhicheverPivotIsBad(int side) {
        RandomSystem system = new RandomSystem(80, 300, side, 9);
        for (int entry = 0; entry < side; entry++) {
            BlockCholesky matrix = new BlockCholesky(system.pattern, side, 1 + entry, new ScalarStripKernel());
            double[] block = new double[side * side];
            block[entry * side + entry] = -100;
            system.fill(matrix).addDiagonal(17, block);
            assertThat(matrix.factor()).isFalse();
        }
    }

    @Test
    void aStarHasNoFill() {
        int size = 50_000;
        int[] leaves = IntStream.range(0, size).toArray();
        assertThat(new BlockPattern(size, new int[size], leaves, size).factorBlocks())
                .isEqualTo(2 * size - 1);
    }

    @Test
    void aGridFillsFarLessThanItsBand() {
        int width = 60;
        int size = width * width;
        int[] first = IntStream.range(0, 2 * size).map(pair -> pair / 2).toArray();
        int[] second = IntStream.range(0, 2 * size)
                .map(pair -> pair % 2 == 0 ? pair / 2 - width : pair / 2 % width == 0 ? -1 : pair / 2 - 1)
                .toArray();
        assertThat(new BlockPattern(size, first, second, 2 * size).factorBlocks())
                .isLessThan(size * width / 3);
    }
}
