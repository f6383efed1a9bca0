package org.cairn.system.visitor;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Placement;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Filter;
import org.cairn.api.plugin.FilterPlugin;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.FrontendPlugin;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.MatcherPlugin;
import org.cairn.api.plugin.Places;
import org.cairn.api.plugin.PlacesPlugin;
import org.cairn.api.plugin.Plugin;
import org.cairn.api.plugin.Solution;
import org.cairn.api.plugin.Worker;
import org.cairn.api.sensor.Scan;

/**
 * A plug-in that asks the test, at each call, how to behave. When it behaves it is honest and weak: it trusts odometry,
 * and finds nothing to improve.
 *
 * @param <W> the role's worker
 */
public abstract class Visitor<W extends Worker> implements Plugin<W> {
    /** What the test may answer. It can also take its time, which hangs the call. */
    public static final String BEHAVE = "behave";

    public static final String THROW = "throw";
    public static final String NAN = "nan";

    private static final Covariance STEP = Covariance.ofSigmas(0.05, 0.05, 0.02);

    private Supplier<String> script = () -> BEHAVE;

    /** Called by Declarative Services. */
    public void follow(Supplier<String> testScript) {
        script = testScript;
    }

    @Override
    public String id() {
        return getClass().getSimpleName().replace("As", "visiting-").toLowerCase(Locale.ROOT);
    }

    @Override
    public String description() {
        return "Does as a test says.";
    }

    /** The pose as the script would have it. */
    final Pose scripted(Pose honest) {
        return switch (script.get()) {
            case THROW -> throw new IllegalStateException("broken on purpose");
            case NAN -> new Pose(Double.NaN, 0, 0);
            default -> honest;
        };
    }

    /** Moves the newest node to where it is, or to where the script says. */
    final Proposal touch(MapView view) {
        int node = view.placement(view.scanCount() - 1).keyframe();
        return Proposal.on(view).move(node, scripted(view.estimate(node))).build();
    }

    /** Finds no fault. */
    public static final class AsFilter extends Visitor<Filter> implements FilterPlugin {
        @Override
        public Filter open(Context context) {
            return (view, scan) -> new Scan(
                    scan.index(),
                    scan.recording(),
                    scan.stamp(),
                    scan.sweep(),
                    scan.odometry(),
                    scan.compass(),
                    scripted(scan.sweepMotion()));
        }
    }

    /** Agrees with every guess. */
    public static final class AsMatcher extends Visitor<Matcher> implements MatcherPlugin {
        @Override
        public Matcher open(Context context) {
            return reference -> (query, guess, uncertainty) -> Optional.of(new Match(scripted(guess), STEP, 0.9));
        }
    }

    /** Makes a keyframe of every scan. */
    public static final class AsFrontend extends Visitor<Frontend> implements FrontendPlugin {
        @Override
        public Frontend open(Context context) {
            return (view, scan) -> {
                int previous = scan.index() - 1;
                Placement last = view.placement(previous);
                Pose link = last.offset()
                        .compose(
                                scripted(scan.odometrySince(view.scan(previous)).orElseThrow()));
                Proposal.Builder proposal = Proposal.on(view);
                int keyframe = proposal.addKeyframe(
                        scan.index(), view.estimate(last.keyframe()).compose(link));
                proposal.addConstraint(
                        Constraint.Kind.ODOMETRY,
                        new Measurement.RelativePose(last.keyframe(), keyframe, link, STEP.toInformation()));
                return proposal.build();
            };
        }
    }

    /** Recognises nothing. */
    public static final class AsPlaces extends Visitor<Places> implements PlacesPlugin {
        @Override
        public Places open(Context context) {
            return (view, keyframe) -> touch(view);
        }
    }

    /** Lets the estimates stand. */
    public static final class AsBackend extends Visitor<Backend> implements BackendPlugin {
        @Override
        public Backend open(Context context) {
            return new Backend() {
                @Override
                public Proposal update(MapView view) {
                    return touch(view);
                }

                @Override
                public Solution solve(MapView view, OptionalInt maxIterations) {
                    return new Solution(touch(view), 1, false);
                }
            };
        }
    }
}
