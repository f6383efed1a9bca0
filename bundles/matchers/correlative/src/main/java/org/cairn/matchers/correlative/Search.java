package org.cairn.matchers.correlative;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.jspecify.annotations.Nullable;

/** One depth-first branch-and-bound search over whole cells and steps of heading around a guess. */
final class Search {
    private static final double SIGMAS = 3;
    /** The share of a full score that a pose at the window's edge loses on each axis, so that ties go to the guess. */
    private static final double EDGE_PENALTY = 0.02;

    private static final double RIVAL_SHARE = 0.9;

    private static final double RIVAL_RADIANS = 0.2;
    private static final int MAX_ROOTS_ACROSS = 16;
    private static final double CHANCE_FROM_POSES = 1e4;
    private static final double CHANCE_PER_DECADE = 0.18;
    private static final double MAX_CHANCE = 0.65;
    private static final int LEADING_ROOTS = 32;
    private static final int MAX_TURNS = 1000;

    final double angleStep;
    private final ScoreGrid grid;
    private final double[] points;
    private final Pose guess;
    private final Span spanX;
    private final Span spanY;
    private final Span turns;
    private final int[][] turned;
    private final int topLevel;
    private final List<Square> roots = new ArrayList<>();
    private @Nullable Square found;
    private @Nullable Square excluded;
    private double excludedCells;
    private double floor;

    /** A pose and the share of a full score that it has. */
    record Fit(Pose pose, double score, Square cell) {}

    /** The shifts from (x, y) up to 2^level cells further, at one heading, and a bound on their scores. */
    record Square(int level, int x, int y, int turn, double bound) {}

    /** The steps that one axis may take, within a window that reaches {@code reach} steps either way. */
    private record Span(int first, int last, double reach) {
        static Span of(double reach, double least, double most) {
            double whole = Math.ceil(reach);
            return new Span((int) Math.max(-whole, least), (int) Math.min(whole, most), whole);
        }

        double penalty(int from, int count) {
            double share = Math.max(0, Math.max(from, -(from + count - 1))) / reach;
            return EDGE_PENALTY * share * share;
        }
    }

    /** Prepares to search for {@code points}, which are x, y and the normal's x and y in turn. */
    Search(ScoreGrid grid, double[] points, Pose guess, Covariance uncertainty) {
        this.grid = grid;
        this.points = points;
        this.guess = guess;
        double squares = 0;
        double farthest = 0;
        for (int i = 0; i < points.length; i += 4) {
            double squared = points[i] * points[i] + points[i + 1] * points[i + 1];
            squares += squared;
            farthest = Math.max(farthest, squared);
        }
        double lever = Math.max(2, 1.5 * Math.sqrt(4 * squares / Math.max(4, points.length)));
        angleStep = Math.max(grid.resolution / lever, Math.PI / MAX_TURNS);
        Covariance axes = uncertainty.rotated(guess.theta());
        double overhang = Math.ceil(Math.sqrt(farthest) / grid.resolution);
        spanX = span(axes.xx(), guess.x() - grid.originX, grid.width, overhang);
        spanY = span(axes.yy(), guess.y() - grid.originY, grid.height, overhang);
        turns = Span.of(Math.min(Math.PI, SIGMAS * Math.sqrt(axes.tt())) / angleStep, -MAX_TURNS, MAX_TURNS);
        turned = new int[turns.last - turns.first + 1][];
        long across = Math.max((long) spanX.last - spanX.first, (long) spanY.last - spanY.first) + 1;
        int level = across > 3 ? 1 : 0;
        while (across >> level > (level < 4 ? 4 : MAX_ROOTS_ACROSS)) {
            level++;
        }
        topLevel = level;
    }

    /** A score that means little, since some pose in a window this large would reach it by chance. */
    double chanceScore() {
        double poses = (spanX.last - spanX.first + 1.0) * (spanY.last - spanY.first + 1.0) * turned.length;
        return Math.min(MAX_CHANCE, CHANCE_PER_DECADE * Math.log10(Math.max(1, poses / CHANCE_FROM_POSES)));
    }

    /** The best pose, if its score is above {@code minScore}. */
    Optional<Fit> best(double minScore) {
        roots.clear();
        excluded = null;
        floor = minScore;
        for (int turn = turns.first; turn <= turns.last && points.length > 0; turn++) {
            turned[turn - turns.first] = cells(guess.theta() + turn * angleStep);
            for (long y = spanY.first; y <= spanY.last; y += 1L << topLevel) {
                for (long x = spanX.first; x <= spanX.last; x += 1L << topLevel) {
                    Square root = square(topLevel, (int) x, (int) y, turn);
                    if (root.bound > RIVAL_SHARE * floor) {
                        roots.add(root);
                    }
                }
            }
        }
        // The most promising squares go first, so that the floor rises early. Sorting all would cost more than it
        // saves.
        for (int placed = 0; placed < Math.min(LEADING_ROOTS, roots.size()); placed++) {
            int highest = placed;
            for (int i = placed + 1; i < roots.size(); i++) {
                highest = roots.get(i).bound > roots.get(highest).bound ? i : highest;
            }
            Collections.swap(roots, placed, highest);
        }
        return explore();
    }

    /** After {@link #best}: the best pose that is turned or {@code metres} away from it, if it scores almost as much. */
    Optional<Fit> rival(Fit best, double metres) {
        excludedCells = Math.max(3, metres / grid.resolution);
        excluded = best.cell;
        floor = RIVAL_SHARE * best.score;
        return explore();
    }

    /** After {@link #best}: the score of every pose in the window, which the search has to agree with. */
    DoubleStream cellScores() {
        DoubleStream.Builder scores = DoubleStream.builder();
        for (int turn = turns.first; turn <= turns.last; turn++) {
            for (int y = spanY.first; y <= spanY.last; y++) {
                for (int x = spanX.first; x <= spanX.last; x++) {
                    scores.add(square(0, x, y, turn).bound);
                }
            }
        }
        return scores.build();
    }

    private Optional<Fit> explore() {
        found = null;
        for (Square root : roots) {
            if (Thread.currentThread().isInterrupted()) {
                return Optional.empty();
            }
            descend(root);
        }
        return Optional.ofNullable(found).map(cell -> new Fit(pose(cell), cell.bound, cell));
    }

    private void descend(Square square) {
        if (square.bound <= floor || isExcluded(square)) {
            return;
        }
        if (square.level == 0) {
            found = square;
            floor = square.bound;
            return;
        }
        int half = 1 << (square.level - 1);
        Square[] children = new Square[4];
        int count = 0;
        for (int y = square.y; y <= Math.min(spanY.last, square.y + half); y += half) {
            for (int x = square.x; x <= Math.min(spanX.last, square.x + half); x += half) {
                Square child = square(square.level - 1, x, y, square.turn);
                int at = count++;
                for (; at > 0 && children[at - 1].bound < child.bound; at--) {
                    children[at] = children[at - 1];
                }
                children[at] = child;
            }
        }

        for (int i = 0; i < count; i++) {
            descend(children[i]);
        }
    }

    private boolean isExcluded(Square square) {
        if (excluded == null || Math.abs(Pose.wrap((square.turn - excluded.turn) * angleStep)) > RIVAL_RADIANS) {
            return false;
        }

        int last = (1 << square.level) - 1;
        return Math.max(excluded.x - square.x, square.x + last - excluded.x) <= excludedCells
                && Math.max(excluded.y - square.y, square.y + last - excluded.y) <= excludedCells;
    }

    private Square square(int level, int x, int y, int turn) {
        double share = grid.sum(level, turned[turn - turns.first], x, y) / (ScoreGrid.FULL * (points.length / 4.0));
        double penalty = spanX.penalty(x, 1 << level) + spanY.penalty(y, 1 << level) + turns.penalty(turn, 1);
        return new Square(level, x, y, turn, share - penalty);
    }

    /** Leaves out the shifts at which no point is on the grid. */
    private Span span(double variance, double fromOrigin, int cells, double overhang) {
        double at = Math.floor(fromOrigin / grid.resolution);
        return Span.of(SIGMAS * Math.sqrt(variance) / grid.resolution, -at - overhang, cells - at + overhang);
    }

    private int[] cells(double heading) {
        double cos = Math.cos(heading) / grid.resolution;
        double sin = Math.sin(heading) / grid.resolution;
        double x = (guess.x() - grid.originX) / grid.resolution;
        double y = (guess.y() - grid.originY) / grid.resolution;
        int[] cells = new int[points.length / 4 * 3];
        for (int i = 0, at = 0; i < points.length; i += 4) {
            cells[at++] = (int) Math.floor(x + cos * points[i] - sin * points[i + 1]);
            cells[at++] = (int) Math.floor(y + sin * points[i] + cos * points[i + 1]);
            cells[at++] =
                    grid.sheet(cos * points[i + 2] - sin * points[i + 3], sin * points[i + 2] + cos * points[i + 3]);
        }
        return cells;
    }

    private Pose pose(Square cell) {
        return new Pose(
                guess.x() + cell.x * grid.resolution,
                guess.y() + cell.y * grid.resolution,
                guess.theta() + cell.turn * angleStep);
    }
}
