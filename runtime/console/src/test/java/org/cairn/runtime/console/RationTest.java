package org.cairn.runtime.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class RationTest {
    @Test
    void aJobRunsAtOnceForAFirstPageAndThenWaitsUntilMappingHasTimeToSpare() throws InterruptedException {
        Ration ration = new Ration(Duration.ofHours(1));
        AtomicInteger runs = new AtomicInteger();

        ration.spend(true, runs::incrementAndGet);
        Thread.sleep(150);
        ration.spend(true, runs::incrementAndGet);
        assertThat(runs).hasValue(1);

        for (int tries = 0; tries < 1000 && runs.get() == 1; tries++) {
            ration.spend(false, runs::incrementAndGet);
            Thread.sleep(10);
        }
        assertThat(runs).hasValue(2);
    }
}
