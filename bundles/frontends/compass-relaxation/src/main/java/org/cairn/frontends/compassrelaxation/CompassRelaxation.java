package org.cairn.frontends.compassrelaxation;

import java.util.Arrays;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Changes;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.Scan;
import org.jspecify.annotations.Nullable;

/**
 * The mapper of Duckett, Marsland and Shapiro, "Fast, On-Line Learning of Globally Consistent Maps". Its places are the
 * map's keyframes, whoever made them, and it tracks by their links, so it does not depend on their coordinates.
 */
final class CompassRelaxation implements Frontend {
    /** Once a back-end has moved the places, so many sweeps are left out, lest the two pull against each other. */
    private static final int SWEEPS_YIELDED = 10;

    private final Matcher matcher;
    private final CompassRelaxationOptions options;
    private final Relaxation relaxation;
    private @Nullable Journey journey;

    CompassRelaxation(Matcher matcher, CompassRelaxationOptions options) {
        this.matcher = matcher;
        this.options = options;
        relaxation = new Relaxation(options.circularNoise());
    }

    @Override
    public Proposal track(MapView view, Scan scan) {
        if (journey == null || journey.last.scanCount() != view.scanCount() - 1) {
            journey = new Journey(view);
        } else {
            journey.takeIn(view);
        }
        return journey.track(view, scan);
    }

    /** An unbroken stretch of tracking. */
    private final class Journey {
        private final Observer observer = new Observer(matcher);
        private final Tracker tracker;
        private final Navigator navigator;
        private MapView last;
        private boolean arrived;
        private boolean swept;
        private int sweepsToYield;

        Journey(MapView view) {
            tracker = new Tracker(observer, options.useCompass(), view);
            navigator = new Navigator(observer, tracker, options.placeMetres());
            last = view;
        }

        void takeIn(MapView view) {
            Changes changes = view.since(last);
            observer.update(view, changes);
            if (changes.constraints().length > 0) {
                navigator.linksChanged();
            }
            if (!swept && Arrays.stream(changes.estimates()).anyMatch(last::hasNode)) {
                sweepsToYield = SWEEPS_YIELDED;
            }
            int before = last.placement(last.scanCount() - 1).keyframe();
            if (view.hasNode(before)) {
                tracker.turnFrame(Pose.wrap(
                        view.estimate(before).theta() - last.estimate(before).theta()));
            }
            last = view;
        }

        Proposal track(MapView view, Scan scan) {
            Proposal.Builder proposal = Proposal.on(view);
            int place = view.placement(scan.index() - 1).keyframe();
            Offset offset = tracker.track(view, scan);
            boolean sweepDue = arrived;
            arrived = navigator.place(view, scan, place, offset, proposal);
            // A sweep follows one scan after an arrival, when the view holds the new place and its link.
            swept = sweepDue && sweepsToYield == 0;
            if (swept) {
                relaxation.iterate(view, place, tracker.heading().isPresent(), proposal);
            } else if (sweepDue) {
                sweepsToYield--;
            }
            return proposal.build();
        }
    }
}
