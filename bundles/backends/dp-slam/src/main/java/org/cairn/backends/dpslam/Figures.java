package org.cairn.backends.dpslam;

import org.cairn.api.plugin.Context;

/** Tells the runtime, after each step, how the filter is doing. */
final class Figures {
    private final Context context;
    private int steps;
    private int deepest;
    private int unexplained;
    private boolean lost;

    Figures(Context context) {
        this.context = context;
    }

    void record(int scan, boolean explained, Ancestry ancestry) {
        if (!explained && !lost) {
            context.warn("no particle explains scan " + scan + "; the filter follows the front-end and maps it anew");
        }
        if (explained == lost) {
            context.state(explained ? "tracking" : "no particle explains the scans");
        }
        lost = !explained;
        unexplained += explained ? 0 : 1;
        deepest = Math.max(deepest, ancestry.coalescenceDepth());
        context.report("unexplained_scans", unexplained);
        context.report("coalescence_depth", ancestry.coalescenceDepth());
        context.report("max_coalescence_depth", deepest);
        context.report("live_ancestors", ancestry.size());
        context.report("map_entries", (double) ancestry.grid().entryCount());
        context.report("steps", ++steps);
    }
}
