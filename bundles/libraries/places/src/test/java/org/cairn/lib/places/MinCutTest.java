package org.cairn.lib.places;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MinCutTest {
    private static final int VERTICES = 7;

    @Property(tries = 100, seed = "1")
    void isTheCheapestOfAllCuts(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] costs = new double[VERTICES][VERTICES];
        MinCut cut = new MinCut();
        for (int edge = 0; edge < 14; edge++) {
            int a = random.nextInt(VERTICES);
            int b = (a + 1 + random.nextInt(VERTICES - 1)) % VERTICES;
            double cost = random.nextDouble(5);
            costs[a][b] += cost;
            cut.connect(a, b, cost);
        }
        double cheapest = IntStream.range(0, 1 << VERTICES)
                .filter(side -> (side & 3) == 1)
                .mapToDouble(side -> across(costs, vertex -> (side >> vertex & 1) == 1))
                .min()
                .orElseThrow();

        assertThat(cut.cost(0, 1, 1000)).isCloseTo(cheapest, within(1e-6));
        Set<Integer> side = cut.sideOf(0);
        assertThat(side).contains(0).doesNotContain(1);
        assertThat(across(costs, side::contains)).isCloseTo(cheapest, within(1e-6));
    }

    private static double across(double[][] costs, IntPredicate inside) {
        double sum = 0;
        for (int a = 0; a < VERTICES; a++) {
            for (int b = 0; b < VERTICES; b++) {
                sum += inside.test(a) != inside.test(b) ? costs[a][b] : 0;
            }
        }
        return sum;
    }
}
