package org.cairn.lib.places;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** Files each keypoint under where its place's other keypoints lie as seen from it. */
final class PairTable {
    private static final double CELL_METRES = 0.4;
    private static final int CELLS_OUT = 32;
    private static final int CELLS_ACROSS = 2 * CELLS_OUT + 2;
    /** Right angles fall in the middle of a bin. */
    private static final int TURNS = 12;
    /** Nearer pairs are the two sides of a corner, which every place has. */
    private static final double MIN_METRES = 0.6;
    /** A fuller cell is only sampled: it says little, and would make a lookup's cost grow with the map. */
    private static final int MAX_READ = 48;

    private static final int[] EMPTY = {0};
    private static final int NO_CELL = -1;

    /** Each cell starts with its count. */
    private final int[][] cells = new int[4 * TURNS * CELLS_ACROSS * CELLS_ACROSS][];

    PairTable() {
        Arrays.fill(cells, EMPTY);
    }

    void add(Keypoints place, int keypoint, int entry) {
        for (int other = 0; other < place.size(); other++) {
            int at = cell(place, keypoint, other, 0.5);
            if (at != NO_CELL) {
                int count = cells[at][0] + 1;
                if (count == cells[at].length) {
                    cells[at] = Arrays.copyOf(cells[at], 2 * count + 2);
                }
                cells[at][0] = count;
                cells[at][count] = entry;
            }
        }
    }

    void remove(Keypoints place, int keypoint, int entry) {
        for (int other = 0; other < place.size(); other++) {
            int at = cell(place, keypoint, other, 0.5);
            if (at != NO_CELL) {
                int[] cell = cells[at];
                int i = 1;
                while (cell[i] != entry) {
                    i++;
                }
                cell[i] = cell[cell[0]--];
            }
        }
    }

    /** Gives every entry that has a neighbour where this keypoint has one, once for each such neighbour. */
    void vote(Keypoints query, int keypoint, IntConsumer votes) {
        for (int other = 0; other < query.size(); other++) {
            int first = cell(query, keypoint, other, 0);
            for (int corner = 0; corner < 4 && first != NO_CELL; corner++) {
                int[] cell = cells[first + corner % 2 + corner / 2 * CELLS_ACROSS];
                int stride = 1 + cell[0] / MAX_READ;
                for (int i = 1 + other % stride; i <= cell[0]; i += stride) {
                    votes.accept(cell[i]);
                }
            }
        }
    }

    /** Rounding by 0.5 gives the nearest cell, and by 0 the first of the four around. */
    private static int cell(Keypoints place, int from, int to, double rounding) {
        double dx = place.x[to] - place.x[from];
        double dy = place.y[to] - place.y[from];
        double x = (place.cos[from] * dx + place.sin[from] * dy) / CELL_METRES;
        double y = (place.cos[from] * dy - place.sin[from] * dx) / CELL_METRES;
        if (dx * dx + dy * dy < MIN_METRES * MIN_METRES || x * x + y * y >= CELLS_OUT * CELLS_OUT) {
            return NO_CELL;
        }
        int turn = (int) (((place.heading[to] - place.heading[from]) / (2 * Math.PI) + 1) * TURNS + 0.5) % TURNS;
        int kind = (place.side[from] + 1 + (place.side[to] + 1) / 2) * TURNS + turn;
        return (kind * CELLS_ACROSS + (int) (y + CELLS_OUT + rounding)) * CELLS_ACROSS
                + (int) (x + CELLS_OUT + rounding);
    }
}
