package ${package};

import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Placement;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Matches each scan to the latest keyframe's, and makes a new keyframe when the robot has left that behind. */
public final class Example implements Frontend {
    static final String DESCRIPTION = "Tracks each scan against the latest keyframe.";

    private static final Covariance ROUGH = Covariance.ofSigmas(0.1, 0.1, 0.1);

    /** What users can set. Cairn checks the ranges, and opens a new worker when a value changes. */
    @ObjectClassDefinition(pid = "cairn." + ExamplePlugin.ID)
    public @interface Settings {
        @AttributeDefinition(min = "0.1", max = "5", description = "The travel between keyframes; a radian counts as a metre.")
        double keyframeMetres() default 0.5;
    }

    private final Matcher matcher;
    private final double spacing;

    Example(Context context) {
        matcher = context.openMatcher();
        spacing = context.options(Settings.class).keyframeMetres();
    }

    @Override
    public Proposal track(MapView view, Scan scan) {
        // All comes from the view, so it does not matter who tracked the scans before, or what has moved since.
        Scan previous = view.scan(scan.index() - 1);
        Placement last = view.placement(previous.index());
        Pose guess = last.offset().compose(scan.odometrySince(previous).orElse(Pose.IDENTITY));
        Optional<Match> match = matcher.prepare(alone(view.scan(view.node(last.keyframe()).scan())))
                .match(alone(scan), guess, ROUGH);
        Pose offset = match.map(Match::pose).orElse(guess);
        Proposal.Builder proposal = Proposal.on(view);
        if (offset.length() + Math.abs(offset.theta()) < spacing) {
            return proposal.place(scan.index(), last.keyframe(), offset).build();
        }
        int keyframe = proposal.addKeyframe(scan.index(), view.estimate(last.keyframe()).compose(offset));
        Covariance covariance = match.map(Match::covariance).orElse(ROUGH);
        proposal.addConstraint(
                match.isPresent() ? Constraint.Kind.TRACKING : Constraint.Kind.ODOMETRY,
                new Measurement.RelativePose(last.keyframe(), keyframe, offset, covariance.toInformation()));
        return proposal.build();
    }

    private static List<PosedScan> alone(Scan scan) {
        return List.of(new PosedScan(scan, Pose.IDENTITY));
    }
}
