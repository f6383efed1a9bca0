package org.cairn.api.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

class GeometryTest {
    private static final Covariance SKEWED = new Covariance(4e-6, 1e-6, -5e-7, 2e-6, 3e-7, 1e-6);

    @RepeatedTest(50)
    void posesFormAGroup(RepetitionInfo repetition) {
        Random random = new Random(repetition.getCurrentRepetition());
        Pose a = pose(random);
        Pose b = pose(random);
        Pose c = pose(random);
        assertSame(a.compose(b).compose(c), a.compose(b.compose(c)));
        assertSame(a.compose(a.inverse()), Pose.IDENTITY);
        assertSame(a.compose(a.between(b)), b);
    }

    @Test
    void anglesWrapAndInterpolateTheShortWay() {
        assertThat(Pose.wrap(7 * Math.PI + 0.25)).isCloseTo(0.25 - Math.PI, within(1e-12));
        assertThat(Pose.wrap(-4)).isCloseTo(2 * Math.PI - 4, within(1e-12));
        assertThat(Math.abs(
                        new Pose(0, 0, 3).interpolate(new Pose(0, 0, -3), 0.5).theta()))
                .isCloseTo(Math.PI, within(1e-12));
    }

    @RepeatedTest(20)
    void carriedCovarianceAgreesWithNumericalDerivatives(RepetitionInfo repetition) {
        Pose step = pose(new Random(repetition.getCurrentRepetition()));
        double h = 1e-6;
        double[][] jacobian = new double[3][3];
        for (int k = 0; k < 3; k++) {
            Pose nudge = new Pose(k == 0 ? h : 0, k == 1 ? h : 0, k == 2 ? h : 0);
            Pose error = step.between(nudge.compose(step));
            jacobian[0][k] = error.x() / h;
            jacobian[1][k] = error.y() / h;
            jacobian[2][k] = error.theta() / h;
        }
        double[][] carried = matrix(SKEWED.carriedBy(step));
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                double expected = 0;
                for (int i = 0; i < 9; i++) {
                    expected += jacobian[row][i / 3] * matrix(SKEWED)[i / 3][i % 3] * jacobian[column][i % 3];
                }
                assertThat(carried[row][column]).isCloseTo(expected, within(1e-9));
            }
        }
    }

    @Test
    void informationIsTheInverseOfCovariance() {
        Information information = SKEWED.toInformation();
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                double product = 0;
                for (int k = 0; k < 3; k++) {
                    product += information.get(row, k) * matrix(SKEWED)[k][column];
                }
                assertThat(product).isCloseTo(row == column ? 1 : 0, within(1e-12));
            }
        }
        assertThat(information.toCovariance().orElseThrow().xt()).isCloseTo(SKEWED.xt(), within(1e-18));
        assertThat(Information.of(2, 1, 3).chi2(1, 2)).isEqualTo(18);
    }

    @Test
    void informationMayLeaveADirectionOpenButNotBeIndefinite() {
        assertThat(Information.of(1, 0, 0, 1, 0, 0).isPositiveSemidefinite()).isTrue();
        assertThat(Information.of(1, 1, 0, 1, 0, 1e11).isPositiveSemidefinite()).isTrue();
        assertThat(Information.of(1, 0, 0, 1, 0, 0).toCovariance()).isEmpty();
        assertThat(Information.of(1, 2, 0, 1, 0, 1).isPositiveSemidefinite()).isFalse();
        assertThat(Information.of(0, 1, 1).isPositiveSemidefinite()).isFalse();
        assertThat(Information.of(1, Double.NaN, 1).isPositiveSemidefinite()).isFalse();
    }

    private static Pose pose(Random random) {
        return new Pose(random.nextDouble(-5, 5), random.nextDouble(-5, 5), random.nextDouble(-10, 10));
    }

    private static double[][] matrix(Covariance c) {
        return new double[][] {{c.xx(), c.xy(), c.xt()}, {c.xy(), c.yy(), c.yt()}, {c.xt(), c.yt(), c.tt()}};
    }

    private static void assertSame(Pose actual, Pose expected) {
        assertThat(actual.distanceTo(expected)
                        + Math.abs(actual.between(expected).theta()))
                .isLessThan(1e-9);
    }
}
