package org.cairn.runtime.quality;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;

/** Lays one submap on another with no guess: the walls' directions give the turn, and pairs of surfels vote on the shift. */
final class Registration {
    private static final int DIRECTIONS = 72;
    private static final int TURNS_TRIED = 3;
    private static final int VOTERS = 70;
    private static final double CELL_METRES = 0.4;
    private static final int CELLS = 40;
    private static final double PARALLEL = Math.cos(Math.toRadians(15));
    /** A second shift with this share of the votes makes the place ambiguous, as in an aisle of racks. */
    private static final double AMBIGUOUS = 0.85;

    private record Peak(Pose pose, double votes, double rivalVotes) {}

    private Registration() {}

    /** Roughly where {@code moving} lies in the frame of {@code fixed}, if one place stands out. */
    static Optional<Pose> find(Surfels moving, Surfels fixed) {
        double[] own = directions(moving);
        double[] other = directions(fixed);
        double[] overlap = new double[DIRECTIONS];
        for (int turn = 0; turn < DIRECTIONS; turn++) {
            for (int bin = 0; bin < DIRECTIONS; bin++) {
                overlap[turn] += own[bin] * other[(bin + turn) % DIRECTIONS];
            }
        }
        List<Peak> peaks = IntStream.range(0, DIRECTIONS)
                .filter(turn -> overlap[turn] > around(overlap, turn - 1) && overlap[turn] >= around(overlap, turn + 1))
                .boxed()
                .sorted(Comparator.comparingDouble(turn -> -overlap[turn]))
                .limit(TURNS_TRIED)
                .map(turn -> vote(moving, fixed, interpolated(overlap, turn)))
                .sorted(Comparator.comparingDouble(peak -> -peak.votes()))
                .toList();
        return peaks.stream()
                .findFirst()
                .filter(best -> best.rivalVotes() < AMBIGUOUS * best.votes())
                .map(Peak::pose);
    }

    private static double interpolated(double[] overlap, int turn) {
        double before = around(overlap, turn - 1);
        double after = around(overlap, turn + 1);
        return (turn + (before - after) / (before - 2 * overlap[turn] + after) / 2) * 2 * Math.PI / DIRECTIONS;
    }

    private static double around(double[] bins, int bin) {
        return bins[Math.floorMod(bin, DIRECTIONS)];
    }

    /** Square roots, so that one long wall does not decide alone. */
    private static double[] directions(Surfels surfels) {
        double[] bins = new double[DIRECTIONS];
        for (int i = 0; i < surfels.count; i++) {
            double at = (Math.atan2(surfels.normalY[i], surfels.normalX[i]) / (2 * Math.PI) + 1) * DIRECTIONS;
            bins[(int) at % DIRECTIONS] += 1 - (at - (int) at);
            bins[((int) at + 1) % DIRECTIONS] += at - (int) at;
        }
        Arrays.setAll(bins, bin -> Math.sqrt(bins[bin]));
        return bins;
    }

    private static Peak vote(Surfels moving, Surfels fixed, double turn) {
        Transform turned = new Transform(new Pose(0, 0, turn));
        // A square is two cells each way and squares overlap, so that no edge splits a peak. A surfel votes once for
        // each.
        int[] votes = new int[CELLS * CELLS];
        int[] lastVoter = new int[votes.length];
        for (int i = 0; i < moving.count; i += (moving.count - 1) / VOTERS + 1) {
            turned.apply(moving, i);
            for (int j = 0; j < fixed.count; j++) {
                if (fixed.normalX[j] * turned.normalX + fixed.normalY[j] * turned.normalY > PARALLEL) {
                    int column = (int) ((fixed.x[j] - turned.x) * (1 / CELL_METRES) + CELLS / 2.0);
                    int row = (int) ((fixed.y[j] - turned.y) * (1 / CELL_METRES) + CELLS / 2.0);
                    for (int corner = 0;
                            corner < 4 && column > 0 && row > 0 && column < CELLS - 1 && row < CELLS - 1;
                            corner++) {
                        int square = (row + (corner >> 1)) * CELLS + column + (corner & 1);
                        votes[square] += lastVoter[square] == i + 1 ? 0 : 1;
                        lastVoter[square] = i + 1;
                    }
                }
            }
        }
        int best = 0;
        for (int square = 0; square < votes.length; square++) {
            best = votes[square] > votes[best] ? square : best;
        }
        int rival = 0;
        for (int square = 0; square < votes.length; square++) {
            if (votes[square] > rival
                    && Math.max(Math.abs(square % CELLS - best % CELLS), Math.abs(square / CELLS - best / CELLS)) > 2) {
                rival = votes[square];
            }
        }
        int row = best / CELLS;
        return new Peak(
                new Pose((best % CELLS - CELLS / 2.0) * CELL_METRES, (row - CELLS / 2.0) * CELL_METRES, turn),
                votes[best],
                rival);
    }
}
