package org.cairn.lib.graphs.sparse;

import org.jspecify.annotations.Nullable;

/** One thread's part in a left-looking factorisation: each panel pulls its updates, then is finished. */
final class PanelWorker {
    private final Panels panels;
    private final Entries entries;
    private final Blocks blocks;
    private final int[] start;
    private final int[] rows;
    private final int side;
    /** A column-major copy of each finished supernode, shared by the workers. */
    private final double[][] dense;

    private final StripKernel kernel;
    /** For each row of the panel in hand, its place among that panel's rows. */
    private final int[] place;

    private final double[] strip;
    private final int stride;

    PanelWorker(BlockPattern pattern, Entries entries, Blocks blocks, double[][] dense, StripKernel kernel) {
        this.entries = entries;
        this.blocks = blocks;
        this.dense = dense;
        this.kernel = kernel;
        panels = pattern.panels;
        start = pattern.start;
        rows = pattern.rows;
        side = blocks.side;
        place = new int[pattern.size()];
        stride = panels.maxHeight * side + StripKernel.OVERRUN;
        strip = new double[stride * (side + StripKernel.WIDTH)];
    }

    /** Works on the schedule's tasks until none is left. */
    void drain(Schedule schedule) {
        boolean sound = false;
        try {
            int task = schedule.claim();
            while (task >= 0 && factor(schedule.from[task], schedule.to[task], schedule)) {
                schedule.finish(task);
                task = schedule.claim();
            }
            sound = task < 0;
        } finally {
            if (!sound) {
                schedule.abandon();
            }
        }
    }

    /** Factorises a run of panels, waiting on the schedule for earlier ones; false at a bad pivot. */
    boolean factor(int from, int to, @Nullable Schedule schedule) {
        for (int panel = from; panel < to; panel++) {
            if (!factorPanel(panel, from, schedule)) {
                return false;
            }
        }
        return true;
    }

    private boolean factorPanel(int panel, int ownFrom, @Nullable Schedule schedule) {
        int first = panels.firstColumn[panel];
        int end = panels.firstColumn[panel + 1];
        for (int slot = start[first]; slot < start[first + 1]; slot++) {
            place[rows[slot]] = slot - start[first];
        }
        for (int column = first; column < end; column++) {
            entries.load(column, blocks, start[column] - (column - first), place);
        }
        for (int at = panels.sourceStart[panel]; at < panels.sourceStart[panel + 1]; at++) {
            int source = panels.sourcePanel[at];
            if (source < ownFrom && schedule != null && !schedule.await(source)) {
                return false;
            }
            pull(source, panels.sourceSlot[at], first, end);
        }
        return end - first == 1 ? blocks.finish(first) : finishSupernode(panel, first, end);
    }

    private void pull(int source, int firstSlot, int first, int end) {
        int sourceFirst = panels.firstColumn[source];
        int sourceEnd = panels.firstColumn[source + 1];
        int endSlot = start[sourceEnd];
        for (int pivot = firstSlot; pivot < endSlot && rows[pivot] < end; pivot++) {
            int base = start[rows[pivot]] - (rows[pivot] - first);
            if (sourceEnd - sourceFirst == 1) {
                blocks.subtractProducts(pivot, endSlot, base, place);
            } else {
                int height = start[sourceFirst + 1] - start[sourceFirst];
                multiply(dense[source], height, sourceEnd - sourceFirst, height - (endSlot - pivot));
                blocks.subtractStrip(strip, stride, pivot, endSlot, base, place);
            }
        }
    }

    private boolean finishSupernode(int panel, int first, int end) {
        int height = start[first + 1] - start[first];
        if (dense[panel] == null) {
            dense[panel] = new double[height * (end - first) * side * side + StripKernel.OVERRUN];
        }
        for (int column = first; column < end; column++) {
            int done = column - first;
            if (done > 0) {
                multiply(dense[panel], height, done, done);
                blocks.subtractStrip(strip, stride, start[column], start[column + 1], start[column] - done, place);
            }
            if (!blocks.finish(column)) {
                return false;
            }
            pack(column, dense[panel], height * side, done * side);
        }
        return true;
    }

    /** Fills the strip with a supernode's products with one of its block rows. Sizes are in blocks. */
    private void multiply(double[] supernode, int height, int width, int row) {
        for (int t = 0; t < side; t += StripKernel.WIDTH) {
            kernel.multiply(
                    supernode, height * side, width * side, row * side, row * side + t, strip, t * stride, stride);
        }
    }

    private void pack(int column, double[] supernode, int height, int corner) {
        double[] values = blocks.values;
        for (int j = 0; j < side; j++) {
            int from = start[column] * side * side + j;
            int to = (corner + j) * height;
            for (int row = corner; row < height; row++, from += side) {
                supernode[to + row] = values[from];
            }
        }
    }
}
