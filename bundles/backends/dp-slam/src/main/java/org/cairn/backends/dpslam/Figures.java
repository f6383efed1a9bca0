package org.cairn.backends.dpslam;

import org.cairn.api.plugin.Context;
import org.cairn.backends.dpslam.Filter.Fit;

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

    void record(int scan, Fit fit, Ancestry ancestry) {
        boolean nowLost = fit == Fit.UNEXPLAINED;
        if (fit != Fit.EXPLAINED && !lost) {
            context.warn("no particle explains scan " + scan + "; "
                    + (nowLost
                            ? "the filter follows the front-end and maps it anew"
                            : "a wider search found its pose"));
        }
        if (nowLost != lost) {
            context.state(nowLost ? "no particle explains the scans" : "tracking");
        }
        lost = nowLost;
        unexplained += fit == Fit.EXPLAINED ? 0 : 1;
        deepest = Math.max(deepest, ancestry.coalescenceDepth());
        context.report("unexplained_scans", unexplained);
        context.report("coalescence_depth_steps", ancestry.coalescenceDepth());
        context.report("max_coalescence_depth_steps", deepest);
        context.report("live_ancestors", ancestry.size());
        context.report("map_entries", (double) ancestry.grid().entryCount());
        context.report("steps", ++steps);
    }
}
