package org.cairn.filters.mount;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.testing.Hall;

class HandEyeTest {
    @Property(tries = 100, seed = "1")
    void findsAnyMountThoughSomeMotionsAreWrong(@ForAll long seed) {
        Random random = new Random(seed);
        Pose mount = new Pose(random.nextDouble(-0.5, 0.5), random.nextDouble(-0.5, 0.5), random.nextDouble(-3, 3));
        List<HandEye.Motion> motions = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            Pose base = i % 2 == 0 ? new Pose(0.4, 0, 0) : new Pose(0, 0, random.nextDouble(0.35, 0.5));
            Pose scanned = mount.between(base.compose(mount));
            motions.add(new HandEye.Motion(
                    i % 10 == 0 ? base.inverse() : base, scanned, Covariance.ofSigmas(0.01, 0.01, 0.01)));
        }
        Pose found = HandEye.fit(motions).pose();
        assertThat(Hall.gap(found, mount)).isLessThan(0.02);
    }
}
