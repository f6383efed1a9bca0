package org.cairn.lib.histograms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HistogramTest {
    private static final int DEPTH = 20;
    private final Random random = new Random(19);

    @Test
    void equation19AddsTheLesserOfEachCount() {
        Histogram a = new Histogram(new int[] {3, 0}, new int[] {5, 2}, 10);
        Histogram b = new Histogram(new int[] {1, 4}, new int[] {6, 6}, 10);
        assertThat(a.match(b, 0)).isEqualTo(((1 + 5 + 2) + (0 + 2 + 0)) / 20.0);
        assertThat(a.match(b, 1)).isEqualTo((0 + 2 + 3) / 10.0);
        assertThat(a.match(b, 2)).isZero();
    }

    @Test
    void theMatchIsSymmetricBoundedAndOneOnlyForEquals() {
        for (int trial = 0; trial < 200; trial++) {
            Histogram a = new Histogram(counts(30), counts(30), DEPTH);
            Histogram b = new Histogram(counts(30), counts(30), DEPTH);
            int shift = random.nextInt(-10, 11);
            assertThat(a.match(a, 0)).isEqualTo(1);
            assertThat(a.match(b, shift))
                    .isStrictlyBetween(0.0, 1.0)
                    .isEqualTo(b.match(a, -shift))
                    .isEqualTo(a.reversed().match(b.reversed(), -shift));
        }
    }

    @Test
    void convolutionFindsWhereAPieceWasCutOut() {
        for (int trial = 0; trial < 200; trial++) {
            int[] occupied = counts(60);
            int[] empty = counts(60);
            int shift = random.nextInt(-8, 9);
            Histogram whole = new Histogram(occupied, empty, DEPTH);
            Histogram piece = new Histogram(
                    Arrays.copyOfRange(occupied, 15 + shift, 45 + shift),
                    Arrays.copyOfRange(empty, 15 + shift, 45 + shift),
                    DEPTH);
            Histogram.Peak peak = whole.convolve(piece, 8, 3);
            assertThat(whole.bestShift(piece, 8)).isEqualTo(shift);
            assertThat(peak.shift()).isCloseTo(shift, within(0.25));
            assertThat(peak.score()).isEqualTo(1);
        }
    }

    @Test
    void theContrastOfEquations20And21IsThePeakLessTheMeanBesideIt() {
        int[] wall = {0, 0, 0, 0, 0, 10, 0, 0, 0, 0, 0};
        Histogram.Peak peak = new Histogram(wall, new int[11], 10)
                .convolve(new Histogram(new int[] {0, 0, 10, 0, 0}, new int[5], 10), 1, 2);
        // Off the peak, two of the five elements disagree wholly.
        assertThat(peak.contrast()).isCloseTo(1 - 3 / 5.0, within(1e-12));

        Histogram flat = new Histogram(new int[11], new int[11], 10);
        assertThat(flat.convolve(flat, 1, 2)).isEqualTo(new Histogram.Peak(0, 1, 0));
    }

    private int[] counts(int length) {
        return random.ints(length, 0, DEPTH / 2).toArray();
    }
}
