package org.cairn.backends.dpslam;

import java.util.Arrays;
import java.util.OptionalInt;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Runs the filter over the scans as they come. The map that it is opened on becomes its root ancestor, and so does the
 * map whenever a recording starts or someone else moves its keyframes.
 */
final class DpSlamBackend implements Backend {
    private static final double SAME_METRES = 0.02;
    private static final double SAME_RADIANS = 0.005;

    private final Context context;
    private final MotionModel motionModel = new MotionModel();
    private final Figures figures;
    private @Nullable Run run;
    private MapView seen = MapView.EMPTY;
    /** What the last proposal would have made of {@link #seen}. */
    private MapView proposed = MapView.EMPTY;

    DpSlamBackend(Context context) {
        this.context = context;
        figures = new Figures(context);
    }

    @Override
    public void catchUp(MapView view) {
        run = view.scanCount() == 0 ? null : start(view, view.scanCount() - 1);
        seen = view;
        proposed = view;
    }

    @Override
    public Proposal update(MapView view) {
        return advance(view, false);
    }

    /** A filter makes one pass, whatever the limit on iterations. */
    @Override
    public Solution solve(MapView view, OptionalInt maxIterations) {
        return new Solution(advance(view, true), 1, !Thread.currentThread().isInterrupted());
    }

    private Proposal advance(MapView view, boolean finishing) {
        if (view.scanCount() == 0) {
            return Proposal.NONE;
        }
        int[] differing = Arrays.stream(view.since(proposed).estimates())
                .filter(node -> view.hasNode(node) && proposed.hasNode(node) && differs(view, proposed, node))
                .toArray();
        boolean movedByOthers = Arrays.stream(differing).anyMatch(node -> differs(view, seen, node));
        int recordingStart = view.recordings().get(view.recordings().size() - 1).firstScan();
        Run current = run;
        if (current == null || current.lastScan() < recordingStart) {
            current = start(view, recordingStart);
        } else if (movedByOthers || current.lastScan() >= view.scanCount()) {
            current = start(view, Math.min(current.lastScan(), view.scanCount() - 1));
        }
        run = current;
        current.advance(view, finishing);
        // If the last proposal was dropped, the map lacks more than the newest stretch.
        Proposal proposal = current.revision(view, differing.length > 0);
        seen = view;
        proposed = view.apply(proposal, DpSlamPlugin.ID);
        return proposal;
    }

    private Run start(MapView view, int scan) {
        return new Run(view, scan, context, motionModel, figures);
    }

    private static boolean differs(MapView one, MapView other, int node) {
        Pose gap = one.estimate(node).between(other.estimate(node));
        return gap.length() > SAME_METRES || Math.abs(gap.theta()) > SAME_RADIANS;
    }
}
