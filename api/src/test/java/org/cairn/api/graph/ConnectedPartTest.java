package org.cairn.api.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.junit.jupiter.api.Test;

class ConnectedPartTest {
    private static final Information FULL = Information.of(1, 0, 0, 1, 0, 1);
    private static final Information POSITION = Information.of(1, 0, 0, 1, 0, 0);
    private static final Information COMPASS = Information.of(0, 0, 0, 0, 0, 1);

    @Test
    void aDisabledConstraintJoinsNothing() {
        List<ConnectedPart> parts = ConnectedPart.of(graph());
        assertThat(parts).map(ConnectedPart::nodes).containsExactly(List.of(0, 1, 3), List.of(2));
        assertThat(parts.get(0).constraints()).map(Constraint::id).containsExactly(0, 1);
    }

    @Test
    void holdsWhatNothingElseSettles() {
        assertThat(held(graph())).isEqualTo("..t xyt ...");
        assertThat(held(graph(new Measurement.Prior(3, Pose.IDENTITY, COMPASS))))
                .isEqualTo("..t xy. ...");
        assertThat(held(graph(new Measurement.Prior(3, Pose.IDENTITY, POSITION))))
                .isEqualTo("..t ..t ...");
        assertThat(held(graph(
                        new Measurement.Prior(3, Pose.IDENTITY, POSITION),
                        new Measurement.Prior(0, Pose.IDENTITY, POSITION))))
                .isEqualTo("..t ... ...");
        Node fixed = new Node(3, Node.Kind.KEYFRAME, Node.NO_SCAN, true);
        assertThat(held(graph().toBuilder().put(fixed, Pose.IDENTITY).build())).isEqualTo("..t ... xyt");
    }

    /** A landmark and three keyframes, of which the middle one is cut off. */
    private static MapView graph(Measurement... priors) {
        Proposal.Builder graph = Proposal.on(MapView.EMPTY);
        graph.addLandmark(1, 1);
        IntStream.range(0, 3).forEach(keyframe -> graph.addKeyframe(Node.NO_SCAN, Pose.IDENTITY));
        graph.addConstraint(
                Constraint.Kind.TRACKING, new Measurement.RelativePoint(3, 0, 1, 1, Information.of(1, 0, 1)));
        graph.addConstraint(Constraint.Kind.TRACKING, new Measurement.RelativePose(1, 3, Pose.IDENTITY, FULL));
        graph.setEnabled(
                graph.addConstraint(Constraint.Kind.LOOP, new Measurement.RelativePose(1, 2, Pose.IDENTITY, FULL)),
                false);
        Stream.of(priors).forEach(prior -> graph.addConstraint(Constraint.Kind.PRIOR, prior));
        return MapView.EMPTY.apply(graph.build(), "test");
    }

    private static String held(MapView view) {
        ConnectedPart part = ConnectedPart.of(view).get(0);
        return part.nodes().stream()
                .map(node -> (part.isHeld(node, 0) ? "x" : ".")
                        + (part.isHeld(node, 1) ? "y" : ".")
                        + (part.isHeld(node, 2) ? "t" : "."))
                .collect(Collectors.joining(" "));
    }
}
