package org.cairn.lib.histograms;

/** The occupied, empty and unknown cells in each column, or each row, of a grid. Immutable. */
final class Histogram {
    private static final int STATES = 3;

    /** Occupied, empty and unknown for each element in turn, so that a match is one flat loop. */
    private final int[] counts;

    private final int depth;

    /** Takes the known cells of elements that are each {@code depth} cells deep. */
    Histogram(int[] occupied, int[] empty, int depth) {
        this(new int[STATES * occupied.length], depth);
        for (int element = 0; element < occupied.length; element++) {
            counts[STATES * element] = occupied[element];
            counts[STATES * element + 1] = empty[element];
            counts[STATES * element + 2] = depth - occupied[element] - empty[element];
        }
    }

    private Histogram(int[] counts, int depth) {
        this.counts = counts;
        this.depth = depth;
    }

    /**
     * The best alignment of two histograms.
     *
     * @param shift in cells, interpolated between whole ones
     * @param score M*, the match there
     * @param contrast M* less the mean match beside it, on the side where that is higher
     */
    record Peak(double shift, double score, double contrast) {}

    int length() {
        return counts.length / STATES;
    }

    Histogram reversed() {
        int[] reversed = new int[counts.length];
        for (int at = 0; at < counts.length; at += STATES) {
            System.arraycopy(counts, at, reversed, counts.length - STATES - at, STATES);
        }
        return new Histogram(reversed, depth);
    }

    /** The same cells amid unknown ones: {@code elements} more at each end, and {@code newDepth} deep. */
    Histogram padded(int elements, int newDepth) {
        int[] padded = new int[counts.length + 2 * STATES * elements];
        System.arraycopy(counts, 0, padded, STATES * elements, counts.length);
        for (int at = 0; at < padded.length; at += STATES) {
            padded[at + 2] = newDepth - padded[at] - padded[at + 1];
        }
        return new Histogram(padded, newDepth);
    }

    /**
     * Equation 19 of Duckett et al., from 0 to 1, over the elements that overlap when the middle of an equally deep
     * {@code query} lies {@code shift} cells from the middle of this.
     */
    double match(Histogram query, int shift) {
        int[] other = query.counts;
        int offset = (counts.length - other.length) / 2 + STATES * shift;
        int from = Math.max(0, offset);
        int to = Math.min(counts.length, other.length + offset);
        int shared = 0;
        for (int at = from; at < to; at++) {
            shared += Math.min(counts[at], other[at - offset]);
        }
        return to <= from ? 0 : STATES * (double) shared / ((double) (to - from) * depth);
    }

    /** Finds the best shift within {@code reach}, the smallest of equals, and its contrast over {@code surround}. */
    Peak convolve(Histogram query, int reach, int surround) {
        int middle = reach + surround;
        double[] scores = new double[2 * middle + 1];
        for (int at = 0; at < scores.length; at++) {
            scores[at] = match(query, at - middle);
        }
        int best = middle;
        for (int step = 1; step <= reach; step++) {
            best = scores[middle - step] > scores[best] ? middle - step : best;
            best = scores[middle + step] > scores[best] ? middle + step : best;
        }
        double below = 0;
        double above = 0;
        for (int step = 1; step <= surround; step++) {
            below += scores[best - step];
            above += scores[best + step];
        }
        // A sum of minima falls off linearly, so the peak is fitted with a triangle and not a parabola.
        double drop = scores[best] - Math.min(scores[best - 1], scores[best + 1]);
        double fraction = drop > 0 ? (scores[best + 1] - scores[best - 1]) / (2 * drop) : 0;
        return new Peak(
                best - middle + Math.max(-0.5, Math.min(0.5, fraction)),
                scores[best],
                Math.max(0, scores[best] - Math.max(below, above) / surround));
    }

    /** The whole shift within {@code reach} that matches best. */
    int bestShift(Histogram query, int reach) {
        int best = 0;
        double bestScore = match(query, 0);
        for (int step = 1; step <= 2 * reach; step++) {
            int shift = step % 2 == 0 ? step / 2 : -(step + 1) / 2;
            double score = match(query, shift);
            if (score > bestScore) {
                best = shift;
                bestScore = score;
            }
        }
        return best;
    }
}
