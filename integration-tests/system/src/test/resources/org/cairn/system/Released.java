package com.acme.released;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.*;
import org.cairn.api.sensor.*;
import org.osgi.service.component.annotations.Component;

/** A plug-in for each role of API 1.0.0. Each says when it is called. This file is compiled against that release. */
public final class Released {
    private static final Covariance NOISE = Covariance.ofSigmas(0.1, 0.1, 0.1);

    abstract static class Named<W extends Worker> implements Plugin<W> {
        @Override
        public String id() {
            return getClass().getSimpleName().replace("Old", "old-").toLowerCase(java.util.Locale.ROOT);
        }

        @Override
        public String description() {
            return "Built against API 1.0.0.";
        }

        static <T> T called(Context context, T result) {
            // The runtime prints a message once, whoever says it.
            context.inform("called, as " + System.identityHashCode(context));
            return result;
        }
    }

    @Component
    public static final class OldSensor extends Named<Sensor> implements SensorPlugin {
        @Override
        public boolean recognises(Source source) {
            return source.name().equals("old:robot");
        }

        @Override
        public Sensor open(Context context) {
            RangeFinder finder = new RangeFinder("laser", new Fan(Pose.IDENTITY, -1, 0.02, 100), 0.1, 10, 0);
            return new Sensor() {
                private int scans;

                @Override
                public void start(Source source) {}

                @Override
                public Reading read() throws InterruptedException {
                    Thread.sleep(20);
                    float[] ranges = new float[100];
                    Arrays.fill(ranges, 2);
                    scans++;
                    return new Reading.Ranges(scans, new Sweep(finder, ranges), new Pose(0.1 * scans, 0, 0));
                }

                @Override
                public boolean isLive() {
                    return true;
                }

                @Override
                public void mapped(MapView view) {
                    called(context, view);
                }
            };
        }
    }

    @Component
    public static final class OldMatcher extends Named<Matcher> implements MatcherPlugin {
        @Override
        public Matcher open(Context context) {
            return reference -> (query, guess, window) -> called(context, Optional.of(new Match(guess, NOISE, 1)));
        }
    }

    @Component
    public static final class OldFrontend extends Named<Frontend> implements FrontendPlugin {
        @Override
        public Frontend open(Context context) {
            Matcher matcher = context.openMatcher();
            return (view, scan) -> {
                Scan before = view.scan(scan.index() - 1);
                Pose step = matcher.prepare(List.of(new PosedScan(before, Pose.IDENTITY)))
                        .match(List.of(new PosedScan(scan, Pose.IDENTITY)), scan.odometrySince(before).orElseThrow(), NOISE)
                        .orElseThrow()
                        .pose();
                int last = view.placement(before.index()).keyframe();
                Proposal.Builder proposal = Proposal.on(view);
                int next = proposal.addKeyframe(scan.index(), view.estimate(last).compose(step));
                proposal.addConstraint(
                        Constraint.Kind.TRACKING, new Measurement.RelativePose(last, next, step, NOISE.toInformation()));
                return called(context, proposal.build());
            };
        }
    }

    @Component
    public static final class OldPlaces extends Named<Places> implements PlacesPlugin {
        @Override
        public Places open(Context context) {
            return (view, keyframe) -> context.uncertainty(view, 0, keyframe)
                    .map(connected -> called(context, Proposal.NONE))
                    .orElse(Proposal.NONE);
        }
    }

    @Component
    public static final class OldBackend extends Named<Backend> implements BackendPlugin {
        @Override
        public Backend open(Context context) {
            return new Backend() {
                @Override
                public Proposal update(MapView view) {
                    return called(context, Proposal.on(view).move(0, view.estimate(0)).build());
                }

                @Override
                public Solution solve(MapView view, OptionalInt maxIterations) {
                    return new Solution(update(view), 1, true);
                }
            };
        }
    }

    @Component
    public static final class OldRefiner extends Named<Refiner> implements RefinerPlugin {
        @Override
        public Refiner open(Context context) {
            return view -> called(context, Proposal.NONE);
        }
    }
}
