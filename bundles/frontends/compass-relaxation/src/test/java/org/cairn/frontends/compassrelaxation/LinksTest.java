package org.cairn.frontends.compassrelaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.junit.jupiter.api.Test;

/** Equations 17, 18 and 22 to 27 of Duckett et al., as the paper writes them: in a frame that faces north. */
class LinksTest {
    private final Random random = new Random(22);

    @Test
    void equations17And18MoveTheConfidenceHalfWay() {
        LinkConfidence confidence = new LinkConfidence();
        confidence.confirm(7);
        assertThat(confidence.of(7)).isEqualTo(0.75);
        confidence.confirm(7);
        assertThat(confidence.contradict(7)).isFalse();
        assertThat(confidence.of(7)).isEqualTo(0.4375);
        assertThat(confidence.contradict(7)).isFalse();
        assertThat(confidence.contradict(7)).as("0.109 is below 0.2").isTrue();
        assertThat(confidence.of(8)).isEqualTo(0.5);
    }

    @Test
    void equations22And23WeighAnObservationByItsVariance() {
        for (int trial = 0; trial < 200; trial++) {
            Offset before = randomOffset();
            Offset seen = randomOffset();
            Offset after = before.corrected(seen.pose(), seen.covariance());
            Covariance old = before.covariance();
            double gainX = old.xx() / (old.xx() + seen.covariance().xx());
            double gainY = old.yy() / (old.yy() + seen.covariance().yy());
            assertThat(after.pose().x())
                    .isCloseTo(
                            before.pose().x()
                                    + gainX * (seen.pose().x() - before.pose().x()),
                            within(1e-9));
            assertThat(after.pose().y())
                    .isCloseTo(
                            before.pose().y()
                                    + gainY * (seen.pose().y() - before.pose().y()),
                            within(1e-9));
            assertThat(1 / after.covariance().xx())
                    .isCloseTo(1 / old.xx() + 1 / seen.covariance().xx(), within(1e-6));
        }
    }

    @Test
    void equations24To27JoinTwoOffsetsByDeadReckoning() {
        for (int trial = 0; trial < 200; trial++) {
            Offset left = randomOffset();
            Offset driven = randomOffset();
            Offset arrived = randomOffset();
            Offset link = left.moved(driven.pose(), driven.covariance()).linkTo(arrived);
            assertThat(link.pose().x())
                    .isCloseTo(
                            left.pose().x() + driven.pose().x() - arrived.pose().x(), within(1e-9));
            assertThat(link.pose().y())
                    .isCloseTo(
                            left.pose().y() + driven.pose().y() - arrived.pose().y(), within(1e-9));
            assertThat(link.covariance().xx())
                    .isCloseTo(
                            left.covariance().xx()
                                    + driven.covariance().xx()
                                    + arrived.covariance().xx(),
                            within(1e-4));
        }
    }

    private Offset randomOffset() {
        return new Offset(
                new Pose(random.nextDouble(-1, 1), random.nextDouble(-1, 1), 0),
                Covariance.ofSigmas(random.nextDouble(0.02, 0.5), random.nextDouble(0.02, 0.5), 0.001));
    }
}
