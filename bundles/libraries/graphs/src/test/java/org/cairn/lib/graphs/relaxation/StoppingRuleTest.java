package org.cairn.lib.graphs.relaxation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoppingRuleTest {
    private static final double LEAST = 100;
    private static final double TOLERANCE = 0.1;

    /** γ is the tolerance times n / (m − n + 1), and the tolerance itself in a graph with few loops or none. */
    @ParameterizedTest
    @CsvSource({"0.3, 499, 0.025", "0.99, 499, 0.025", "0.9, 100, 0.1", "0.9, 99, 0.1"})
    void stopsSoonAfterAnExponentialFallComesWithinGamma(double rate, int edges, double gamma) {
        double excess = 1e4;
        StoppingRule rule = new StoppingRule(100, edges, TOLERANCE, LEAST + excess);
        while (!rule.converged()) {
            excess *= rate;
            rule.check(LEAST + excess);
        }
        assertThat(excess).isBetween(Math.pow(rate, 5) * gamma * LEAST, gamma * LEAST);
    }
}
