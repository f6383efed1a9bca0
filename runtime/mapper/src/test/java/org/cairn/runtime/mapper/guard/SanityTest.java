package org.cairn.runtime.mapper.guard;

import static org.assertj.core.api.Assertions.assertThat;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.junit.jupiter.api.Test;

class SanityTest {
    @Test
    void aClosureThatComesWithAMoveMayBeFarFromTheEstimates() {
        Proposal.Builder nodes = Proposal.on(MapView.EMPTY);
        nodes.addKeyframe(Node.NO_SCAN, Pose.IDENTITY);
        nodes.addKeyframe(Node.NO_SCAN, new Pose(20, 0, 0));
        MapView before = MapView.EMPTY.apply(nodes.build(), "test");
        Proposal.Builder mend = Proposal.on(before).move(1, new Pose(1, 0, 0));
        mend.addConstraint(
                Constraint.Kind.LOOP,
                new RelativePose(
                        0,
                        1,
                        Pose.IDENTITY,
                        Covariance.ofSigmas(0.002, 0.002, 0.001).toInformation()));
        MapView after = before.apply(mend.build(), "test");

        assertThat(after.chi2()).isGreaterThan(1e5);
        assertThat(Sanity.estimated(null, true, before, after)).isSameAs(after);
    }
}
