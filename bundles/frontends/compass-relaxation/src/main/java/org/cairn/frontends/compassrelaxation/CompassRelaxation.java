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
        relaxation = new Relaxation(options.circularNoise(), options.sweeps());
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
        private final DeadReckoning reckoning = new DeadReckoning(options.useCompass(), options.calibrate());
        private final Tracker tracker = new Tracker(observer, reckoning);
        private final Navigator navigator = new Navigator(observer, tracker, reckoning, options.placeMetres());
        private MapView last;
        private boolean revisionDue;
        private boolean sweepDue;
        private boolean movedPlaces;
        private int sweepsToYield;

        /** The heading that the robot's place had after the last proposal. Any other is someone else's doing. */
        private double headingLeft;

        Journey(MapView view) {
            last = view;
        }

        void takeIn(MapView view) {
            Changes changes = view.since(last);
            observer.update(view, changes);
            if (changes.constraints().length > 0) {
                navigator.linksChanged();
            }
            if (!movedPlaces && Arrays.stream(changes.estimates()).anyMatch(last::hasNode)) {
                sweepsToYield = SWEEPS_YIELDED;
            }
            int place = last.placement(last.scanCount() - 1).keyframe();
            if (view.hasNode(place)) {
                reckoning.turnFrame(Pose.wrap(view.estimate(place).theta() - headingLeft));
            }
            last = view;
        }

        /** An arrival at a place, the revision and the sweep take a scan each, since each builds on the last. */
        Proposal track(MapView view, Scan scan) {
            Proposal.Builder proposal = Proposal.on(view);
            int place = view.placement(scan.index() - 1).keyframe();
            Offset offset = tracker.track(view, scan);
            boolean revised = revisionDue && reckoning.revise(view, proposal);
            revisionDue = false;
            movedPlaces = revised || (sweepDue && sweep(view, place, proposal));
            if (revised) {
                proposal.place(scan.index(), place, offset.pose());
            } else if (navigator.place(view, scan, place, offset, proposal)) {
                revisionDue = true;
                sweepDue = options.sweeps() > 0;
            }
            Proposal result = proposal.build();
            headingLeft = (revised ? view.append(scan, result, CompassRelaxationPlugin.ID) : view)
                    .estimate(place)
                    .theta();
            return result;
        }

        private boolean sweep(MapView view, int place, Proposal.Builder proposal) {
            sweepDue = false;
            if (sweepsToYield > 0) {
                sweepsToYield--;
                return false;
            }
            relaxation.iterate(view, place, reckoning.heading().isPresent(), proposal);
            return true;
        }
    }
}
