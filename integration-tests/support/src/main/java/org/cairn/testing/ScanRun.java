package org.cairn.testing;

import java.util.Map;
import java.util.OptionalInt;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.sensor.Scan;
import org.jspecify.annotations.Nullable;

/** Stands in for the runtime and a front-end around a back-end that reads scans. */
public final class ScanRun extends PlainContext {
    private static final Covariance LINK = Covariance.ofSigmas(0.1, 0.1, 0.05);

    private final int threads;
    private MapView view = MapView.EMPTY;
    private @Nullable Backend backend;

    public ScanRun(Map<String, ?> options, int threads) {
        super(options);
        this.threads = threads;
    }

    /** Opens a back-end on the map so far. */
    public ScanRun swapIn(BackendPlugin plugin) {
        backend = plugin.open(this);
        backend.catchUp(view);
        return this;
    }

    /** Adds a scan at a motion from the last, or the first at that pose. A keyframe has the back-end update. */
    public void add(Scan scan, Pose motion, boolean keyframe) {
        int index = view.scanCount();
        if (index == 0) {
            view = view.startRecording("run", scan.numbered(0, 0), motion);
            return;
        }
        int last = view.placement(index - 1).keyframe();
        Pose offset = view.placement(index - 1).offset().compose(motion);
        Proposal.Builder proposal = Proposal.on(view);
        if (keyframe) {
            int next = proposal.addKeyframe(index, view.estimate(last).compose(offset));
            proposal.addConstraint(
                    Constraint.Kind.ODOMETRY, new RelativePose(last, next, offset, LINK.toInformation()));
        } else {
            proposal.place(index, last, offset);
        }
        view = view.append(scan.numbered(index, 0), proposal.build(), "front-end");
        if (keyframe && backend != null) {
            commit(backend.update(view));
        }
    }

    public void commit(Proposal proposal) {
        view = view.apply(proposal, "back-end");
    }

    /** Has the back-end solve the map, and closes it. */
    public MapView finish() {
        if (backend != null) {
            commit(backend.solve(view, OptionalInt.empty()).proposal());
            backend.close();
            backend = null;
        }
        return view;
    }

    public MapView view() {
        return view;
    }

    @Override
    public int threads() {
        return threads;
    }
}
