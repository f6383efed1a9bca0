package org.cairn.lib.graphs.sparse;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;

/**
 * Shares one factorisation among threads. They claim whole subtrees first, which need nothing from each
 * other, and then the panels above one by one, waiting for each source as they come to it. A panel always
 * takes its updates in the same order, so the number of threads cannot change a bit of the result.
 */
final class Schedule {
    private static final int SUBTREES_PER_THREAD = 16;
    private static final int SPINS_BEFORE_NAP = 20_000;
    private static final long NAP_NANOSECONDS = 20_000;

    /** Task t is the panels from {@code from[t]} up to {@code to[t]}. */
    final int[] from;

    final int[] to;
    private final int[] taskOf;
    private int tasks;
    private final AtomicInteger claimed = new AtomicInteger();
    private final AtomicIntegerArray finished;
    private volatile boolean abandoned;

    Schedule(BlockPattern pattern, int threads) {
        Panels panels = pattern.panels;
        from = new int[panels.count];
        to = new int[panels.count];
        taskOf = new int[panels.count];
        long grain = panels.totalWork / ((long) SUBTREES_PER_THREAD * threads);
        long[] below = new long[panels.count];
        int runStart = 0;
        long runWork = 0;
        for (int panel = 0; panel < panels.count; panel++) {
            int last = panels.firstColumn[panel + 1] - 1;
            for (int column = panels.firstColumn[panel]; column <= last; column++) {
                below[panel] += Panels.work(pattern.start, column);
            }
            if (pattern.tree.parent[last] != EliminationTree.ROOT) {
                below[panels.panelOf[pattern.tree.parent[last]]] += below[panel];
            }
        }
        for (int panel = 0; panel < panels.count; panel++) {
            int parent = pattern.tree.parent[panels.firstColumn[panel + 1] - 1];
            if (below[panel] > grain) {
                add(runStart, panel);
                runStart = panel + 1;
                runWork = 0;
            } else if (parent == EliminationTree.ROOT || below[panels.panelOf[parent]] > grain) {
                runWork += below[panel];
                if (runWork > grain / 2) {
                    add(runStart, panel + 1);
                    runStart = panel + 1;
                    runWork = 0;
                }
            }
        }
        add(runStart, panels.count);
        for (int panel = 0; panel < panels.count; panel++) {
            if (below[panel] > grain) {
                add(panel, panel + 1);
            }
        }
        finished = new AtomicIntegerArray(tasks);
    }

    private void add(int firstPanel, int endPanel) {
        if (firstPanel < endPanel) {
            Arrays.fill(taskOf, firstPanel, endPanel, tasks);
            from[tasks] = firstPanel;
            to[tasks++] = endPanel;
        }
    }

    void reset() {
        claimed.set(0);
        abandoned = false;
        for (int task = 0; task < tasks; task++) {
            finished.set(task, 0);
        }
    }

    /** Returns the next task, or -1 when none is left. */
    int claim() {
        int task = claimed.getAndIncrement();
        return task < tasks && !abandoned ? task : -1;
    }

    void finish(int task) {
        finished.set(task, 1);
    }

    void abandon() {
        abandoned = true;
    }

    boolean isAbandoned() {
        return abandoned;
    }

    /** Waits for a panel of another task; false if the factorisation is abandoned first. */
    boolean await(int panel) {
        for (int spins = 0; finished.get(taskOf[panel]) == 0; spins++) {
            if (abandoned) {
                return false;
            }
            if (spins < SPINS_BEFORE_NAP) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(NAP_NANOSECONDS);
            }
        }
        return true;
    }
}
