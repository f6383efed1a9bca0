package org.cairn.lib.rtps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.cairn.testing.Await;
import org.cairn.testing.CdrReader;
import org.cairn.testing.DdsPeer;
import org.cairn.testing.DdsVendor;
import org.cairn.testing.RosBytes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RealPeersTest {
    private static final String GRID = "nav_msgs/OccupancyGrid";
    private static final Topic MAP = new Topic("rt/map", "nav_msgs::msg::dds_::OccupancyGrid_", true, true);

    private final int domain = DdsPeer.freshDomain();

    @ParameterizedTest
    @EnumSource
    void gridsArriveWholeAndEveryCallIsAnsweredThoughATenthIsLost(DdsVendor vendor) throws IOException {
        int cells = Integer.getInteger("cairn.gridCells", 1_000_000);
        try (DdsPeer peer = new DdsPeer(vendor, domain);
                Participant cairn = new Participant(new LossyTransport(domain, 0.1), domain, "")) {
            cairn.publish(MAP, 1).write(grid(cells, 1).toArray());
            BlockingQueue<byte[]> received = new LinkedBlockingQueue<>();
            cairn.subscribe(new Topic("rt/given", MAP.type(), true, true), 2 * cells, received::add);
            peer.subscribe("/map", GRID, DdsPeer.LATCHED);
            peer.publish("/given", GRID, DdsPeer.LATCHED);
            peer.write("/given", grid(200_000, 2));
            for (int service = 0; service < 4; service++) {
                String stem = "slam_toolbox::srv::dds_::SaveMap_";
                cairn.serve(
                        new Topic("rq/length" + service + "Request", stem + "Request_", true, false),
                        new Topic("rr/length" + service + "Reply", stem + "Response_", true, false),
                        8,
                        request -> request.reply(new RosBytes(true)
                                .number(new CdrReader(request.payload()).text().length(), 1)
                                .toArray()));
            }
            for (int call = 0; call < Integer.getInteger("cairn.calls", 24); call++) {
                CdrReader response = peer.call(
                        "/length" + call % 4, "slam_toolbox/SaveMap", new RosBytes(true).text("x".repeat(call % 200)));
                assertThat(response.number(1)).isEqualTo(call % 200);
            }
            assertIsGrid(peer.next("/map"), cells, 1);
            Await.until("the peer's grid", () -> !received.isEmpty());
            assertIsGrid(new CdrReader(received.remove()), 200_000, 2);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aStalledPeerHoldsTwoSamplesAndDelaysNoOther(DdsVendor vendor) throws Exception {
        try (DdsPeer stalled = new DdsPeer(vendor, domain);
                DdsPeer sound = new DdsPeer(vendor, domain);
                Participant cairn = Participant.join(new Domain(domain, true, List.of()), "")) {
            Writer map = cairn.publish(MAP, 1);
            map.write(grid(50_000, 0).toArray());
            for (DdsPeer peer : List.of(stalled, sound)) {
                peer.subscribe("/map", GRID, DdsPeer.LATCHED);
                assertIsGrid(peer.next("/map"), 50_000, 0);
            }
            stalled.signal("STOP");
            for (int version = 1; version <= 12; version++) {
                map.write(grid(50_000, version).toArray());
                assertIsGrid(sound.next("/map"), 50_000, version);
            }
            assertThat(map.backlog()).isEqualTo(2);
            stalled.close();
            try (DdsPeer restarted = new DdsPeer(vendor, domain)) {
                restarted.subscribe("/map", GRID, DdsPeer.LATCHED);
                assertIsGrid(restarted.next("/map"), 50_000, 12);
                restarted.publish("/given", GRID, DdsPeer.RELIABLE);
                Await.until("its writer", () -> !cairn.offered().isEmpty());
                restarted.leave();
                Await.until("its leaving", () -> cairn.offered().isEmpty());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void peersHearOfAReaderThatGoesAndOfAParticipantThatLeaves(DdsVendor vendor) throws IOException {
        try (DdsPeer peer = new DdsPeer(vendor, domain)) {
            peer.publish("/map", GRID, DdsPeer.LATCHED);
            try (Participant cairn = Participant.join(new Domain(domain, true, List.of()), "")) {
                cairn.subscribe(MAP, 100, bytes -> {});
                Await.until("a reader", () -> peer.readers("/map") == 1);
                peer.write("/map", grid(5000, 1));
                Await.until("a sample to be skipped", () -> cairn.oversized() == 1);
                cairn.unsubscribe(MAP);
                Await.until("no reader", () -> peer.readers("/map") == 0);
                cairn.subscribe(MAP, 100, bytes -> {});
                Await.until("a reader", () -> peer.readers("/map") == 1);
            }
            Await.until("no reader", () -> peer.readers("/map") == 0);
        }
    }

    private static byte[] cells(int count, int seed) {
        byte[] cells = new byte[count];
        new Random(seed).nextBytes(cells);
        return cells;
    }

    private static RosBytes grid(int cells, int seed) {
        return new RosBytes(true)
                .header(1, "map")
                .time(1)
                .floats(0.05)
                .number(cells, 4)
                .number(1, 4)
                .doubles(new double[7])
                .sized(cells(cells, seed));
    }

    private static void assertIsGrid(CdrReader grid, int cells, int seed) {
        assertThat(grid.header()).isEqualTo("map");
        grid.raw(20);
        grid.pose();
        assertThat(Arrays.equals(grid.sized(), cells(cells, seed)))
                .as("grid " + seed + " is whole")
                .isTrue();
    }
}
