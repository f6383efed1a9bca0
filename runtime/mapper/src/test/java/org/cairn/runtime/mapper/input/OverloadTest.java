package org.cairn.runtime.mapper.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cairn.api.geometry.Pose;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.runtime.mapper.PluginInfo;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.catalogue.Registry;
import org.cairn.runtime.mapper.guard.Watchdog;
import org.cairn.runtime.mapper.workers.Preferences;
import org.cairn.runtime.mapper.workers.RunContext;
import org.junit.jupiter.api.Test;

class OverloadTest {
    private static final Sweep SWEEP =
            new Sweep(new RangeFinder("front", new Fan(Pose.IDENTITY, 0, 1, 1), 0, 8, 0), new float[] {1});
    private static final Arrival.Origin ORIGIN =
            new Arrival.Origin(0, "device", new PluginInfo("live", Role.SENSOR, "", Set.of(), "", ""), false);

    @Test
    void aLiveScanOustsTheOldestWhichIsCountedWithOneWarning() throws InterruptedException {
        try (Watchdog watchdog = new Watchdog()) {
            Preferences small = new Preferences(Map.of(), Map.of("mapper", Map.of("bufferScans", "4")));
            RunContext runContext = new RunContext(new Registry(), watchdog, small, 1, true);
            Inbox inbox = new Inbox(runContext);
            for (int index = 0; index < 10; index++) {
                Scan scan = new Scan(index, 0, index, SWEEP, null, Double.NaN, Pose.IDENTITY);
                inbox.put(new Arrival(scan, ORIGIN, Set.of(), 0, Arrival.Pace.LIVE), () -> false);
            }
            List<Integer> kept = new ArrayList<>();
            for (; inbox.next() != null; inbox.done()) {
                kept.add(inbox.next().scan().index());
            }
            assertThat(kept).containsExactly(6, 7, 8, 9);
            assertThat(runContext.log().drops()).isEqualTo(Map.of("overload", 6L));
            assertThat(runContext.log().warnings()).singleElement().asString().contains("mapper.bufferScans");
        }
    }
}
