package ${package};

import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.Refiner;
import org.cairn.api.sensor.PosedScan;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Fits every scan to its keyframe's once more, and moves each keyframe halfway to where the scan before puts it. */
public final class Example implements Refiner {
    static final String DESCRIPTION = "Fits each scan to its keyframe again.";

    private static final Covariance SLIGHT = Covariance.ofSigmas(0.05, 0.05, 0.02);

    /** What users can set. Cairn checks the ranges, and opens a new worker when a value changes. */
    @ObjectClassDefinition(pid = "cairn." + ExamplePlugin.ID)
    public @interface Settings {
        @AttributeDefinition(min = "0", max = "1", description = "How much of a scan has to fit for it to be moved.")
        double leastScore() default 0.7;
    }

    private final Matcher matcher;
    private final double leastScore;

    Example(Context context) {
        matcher = context.openMatcher();
        leastScore = context.options(Settings.class).leastScore();
    }

    @Override
    public Proposal refine(MapView view) {
        Proposal.Builder proposal = Proposal.on(view);
        for (Node keyframe : view.nodes()) {
            if (keyframe.scan() != Node.NO_SCAN && !keyframe.fixed()) {
                refine(view, keyframe, proposal);
            }
        }
        return proposal.build();
    }

    private void refine(MapView view, Node keyframe, Proposal.Builder proposal) {
        Matcher.Target target = matcher.prepare(alone(view, keyframe.scan()));
        for (int scan : view.scansOn(keyframe.id())) {
            fit(target, view, scan, view.placement(scan).offset())
                    .filter(offset -> scan != keyframe.scan())
                    .ifPresent(offset -> proposal.place(scan, keyframe.id(), offset));
        }
        int before = keyframe.scan() - 1;
        if (before >= 0 && view.scan(before).recording() == view.scan(keyframe.scan()).recording()) {
            Pose own = view.estimate(keyframe.id());
            fit(target, view, before, own.between(view.scanPose(before)))
                    .map(offset -> view.scanPose(before).compose(offset.inverse()))
                    .ifPresent(other -> proposal.move(keyframe.id(), own.interpolate(other, 0.5)));
        }
    }

    private Optional<Pose> fit(Matcher.Target target, MapView view, int scan, Pose guess) {
        return target.match(alone(view, scan), guess, SLIGHT)
                .filter(match -> match.score() >= leastScore)
                .map(Match::pose);
    }

    private static List<PosedScan> alone(MapView view, int scan) {
        return List.of(new PosedScan(view.scan(scan), Pose.IDENTITY));
    }
}
