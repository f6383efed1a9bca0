package ${package};

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.Places;
import org.cairn.api.sensor.PosedScan;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Matches a keyframe to the nearest one that is much older. It finds only loops whose drift is small. */
public final class Example implements Places {
    static final String DESCRIPTION = "Closes loops with the nearest old keyframe.";

    private static final int LEAST_KEYFRAMES_BETWEEN = 15;
    private static final double LEAST_SCORE = 0.8;

    /** What users can set. Cairn checks the ranges, and opens a new worker when a value changes. */
    @ObjectClassDefinition(pid = "cairn." + ExamplePlugin.ID)
    public @interface Settings {
        @AttributeDefinition(min = "0.1", max = "10", description = "How near an old keyframe has to be.")
        double radiusMetres() default 1.5;
    }

    private final Context context;
    private final Matcher matcher;
    private final double radius;

    Example(Context context) {
        this.context = context;
        matcher = context.openLoopMatcher();
        radius = context.options(Settings.class).radiusMetres();
    }

    @Override
    public Proposal recognise(MapView view, int keyframe) {
        Pose here = view.estimate(keyframe);
        return view.nodes().stream()
                .filter(node -> node.scan() != Node.NO_SCAN && node.id() < keyframe - LEAST_KEYFRAMES_BETWEEN)
                .map(Node::id)
                .filter(old -> view.estimate(old).distanceTo(here) < radius)
                .min(Comparator.comparingDouble(old -> view.estimate(old).distanceTo(here)))
                .flatMap(old -> close(view, old, keyframe))
                .orElse(Proposal.NONE);
    }

    /** Keyframes that nothing connects have no uncertainty, and their estimates say nothing of each other. */
    private Optional<Proposal> close(MapView view, int old, int keyframe) {
        Pose guess = view.estimate(old).between(view.estimate(keyframe));
        return context.uncertainty(view, old, keyframe)
                .flatMap(window -> matcher.prepare(scanOf(view, old)).match(scanOf(view, keyframe), guess, window))
                .filter(match -> match.score() >= LEAST_SCORE)
                .map(match -> {
                    Proposal.Builder proposal = Proposal.on(view);
                    Information information = match.covariance().toInformation();
                    proposal.addConstraint(
                            Constraint.Kind.LOOP, new Measurement.RelativePose(old, keyframe, match.pose(), information));
                    return proposal.build();
                });
    }

    private static List<PosedScan> scanOf(MapView view, int keyframe) {
        return List.of(new PosedScan(view.scan(view.node(keyframe).scan()), Pose.IDENTITY));
    }
}
