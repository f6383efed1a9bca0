package org.cairn.lib.graphs.sparse;

import java.util.Arrays;

/**
 * The factor's columns in groups that are computed together. A panel is a supernode (neighbouring columns
 * with the same rows) that is large enough for dense kernels, or else a single column.
 */
final class Panels {
    private static final int MAX_WIDTH = 24;
    private static final int MIN_DENSE_HEIGHT = 12;
    private static final int MIN_DENSE_WIDTH = 3;

    final int count;
    /** Panel p has the columns from {@code firstColumn[p]} up to {@code firstColumn[p + 1]}. */
    final int[] firstColumn;

    final int[] panelOf;
    /** The entries from {@code sourceStart[p]} up to {@code sourceStart[p + 1]} name the panels that update p. */
    final int[] sourceStart;

    final int[] sourcePanel;
    /** The first slot, in the source's last column, whose row is in the updated panel. */
    final int[] sourceSlot;

    final long totalWork;
    final long denseWork;
    final int maxHeight;

    Panels(int[] parent, int[] start, int[] rows) {
        int size = parent.length;
        firstColumn = new int[size + 1];
        panelOf = new int[size];
        int panels = 0;
        int tallest = 0;
        long total = 0;
        long dense = 0;
        for (int column = 0; column < size; ) {
            int end = panelEnd(parent, start, column);
            tallest = Math.max(tallest, start[column + 1] - start[column]);
            long work = 0;
            for (; column < end; column++) {
                panelOf[column] = panels;
                work += work(start, column);
            }
            total += work;
            dense += end - firstColumn[panels] > 1 ? work : 0;
            firstColumn[++panels] = end;
        }
        count = panels;
        maxHeight = tallest;
        totalWork = total;
        denseWork = dense;
        sourceStart = new int[count + 1];
        countSources(start, rows);
        sourcePanel = new int[sourceStart[count]];
        sourceSlot = new int[sourceStart[count]];
        listSources(start, rows);
    }

    /** The block products that a column gives rise to. */
    static long work(int[] start, int column) {
        int height = start[column + 1] - start[column];
        return height * (height + 1L) / 2;
    }

    private static int panelEnd(int[] parent, int[] start, int first) {
        int height = start[first + 1] - start[first];
        if (height < MIN_DENSE_HEIGHT) {
            return first + 1;
        }
        int end = first + 1;
        while (end - first < MAX_WIDTH
                && parent[end - 1] == end
                && start[end + 1] - start[end] == height - (end - first)) {
            end++;
        }
        return end - first < MIN_DENSE_WIDTH ? first + 1 : end;
    }

    private void countSources(int[] start, int[] rows) {
        for (int source = 0; source < count; source++) {
            int last = firstColumn[source + 1] - 1;
            int previous = source;
            for (int slot = start[last] + 1; slot < start[last + 1]; slot++) {
                int target = panelOf[rows[slot]];
                sourceStart[target + 1] += target == previous ? 0 : 1;
                previous = target;
            }
        }
        for (int panel = 0; panel < count; panel++) {
            sourceStart[panel + 1] += sourceStart[panel];
        }
    }

    private void listSources(int[] start, int[] rows) {
        int[] next = Arrays.copyOf(sourceStart, count);
        for (int source = 0; source < count; source++) {
            int last = firstColumn[source + 1] - 1;
            int previous = source;
            for (int slot = start[last] + 1; slot < start[last + 1]; slot++) {
                int target = panelOf[rows[slot]];
                if (target != previous) {
                    sourcePanel[next[target]] = source;
                    sourceSlot[next[target]++] = slot;
                    previous = target;
                }
            }
        }
    }
}
