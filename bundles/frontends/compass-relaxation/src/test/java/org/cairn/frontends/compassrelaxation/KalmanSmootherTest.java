package org.cairn.frontends.compassrelaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.cairn.frontends.compassrelaxation.KalmanSmoother.Gradient;
import org.junit.jupiter.api.Test;

class KalmanSmootherTest {
    private static final int MARKS = 6;

    @Test
    void aMarkImprovesExactlyAsACopyOfItsEntryInTheStateDoes() {
        Random random = new Random(1);
        KalmanSmoother state = new KalmanSmoother(2 + MARKS, 1, MARKS);
        state.reset(1, 0.5, 2);
        List<KalmanSmoother.Mark> marks = new ArrayList<>();
        for (int step = 0; step < 3 * MARKS; step++) {
            state.predict(0, state.get(0) + state.get(1), new Gradient(new int[] {0, 1}, 1, 1), 0.3);
            if (step % 3 == 0) {
                state.predict(2 + marks.size(), state.get(0), new Gradient(new int[] {0}, 1), 0);
                marks.add(state.mark());
            }
            state.update(new Gradient(new int[] {0, 1}, 1, random.nextGaussian()), random.nextGaussian(), 1);
        }

        for (int mark = 0; mark < MARKS; mark++) {
            assertThat(marks.get(mark).get(0)).isCloseTo(state.get(2 + mark), within(1e-9));
        }
    }

    @Test
    void twoEqualMeasurementsAreAveraged() {
        KalmanSmoother state = new KalmanSmoother(1, 1, 1);
        Gradient itself = new Gradient(new int[] {0}, 1);
        state.reset(0, 2, 4);

        state.update(itself, 6 - 2, 4);

        assertThat(state.get(0)).isEqualTo(4);
        assertThat(state.variance(itself)).isEqualTo(2);
    }
}
