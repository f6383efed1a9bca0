package org.cairn.matchers.icp;

import static org.assertj.core.api.Assertions.assertThat;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.Options;
import org.cairn.testing.Hall;
import org.junit.jupiter.api.Test;

class IcpMatcherTest {
    private static final Covariance GUESSED = Covariance.ofSigmas(0.1, 0.1, 0.05);

    private final Matcher matcher = new IcpMatcher(Options.defaults(IcpOptions.class));
    private final Hall hall = Hall.furnished(3);

    @Test
    void aTargetOutlivesLaterOnesWhoseScansHaveTheSameIndex() {
        Matcher.Target target = matcher.prepare(hall.reference(Hall.lane(0)));
        Matcher.Target later = matcher.prepare(hall.reference(Hall.lane(90)));

        assertThat(Hall.gap(match(later, hall, 91).pose(), Hall.lane(91))).isLessThan(0.02);
        assertThat(Hall.gap(match(target, hall, 1).pose(), Hall.lane(1))).isLessThan(0.02);
    }

    @Test
    void anotherRoomScoresLow() {
        Matcher.Target target = matcher.prepare(hall.reference(Hall.lane(0)));

        assertThat(match(target, hall, 1).score()).isGreaterThan(0.8);
        assertThat(match(target, Hall.furnished(4), 1).score()).isLessThan(0.5);
    }

    private static Match match(Matcher.Target target, Hall seen, int step) {
        return target.match(seen.query(Hall.lane(step)), Hall.lane(step - 1), GUESSED)
                .orElseThrow();
    }
}
