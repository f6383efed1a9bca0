package org.cairn.lib.rtps;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.cairn.testing.Damage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Two sets of endpoints that talk through lists of datagrams, with no sockets, threads or real time. */
class ProtocolTest {
    private static final Topic TOPIC = new Topic("t", "T", true, true);
    private static final int MAX_BYTES = 20_000;
    private static final InetAddress HOST = InetAddress.getLoopbackAddress();

    private long now = System.nanoTime();

    private final class Side implements Transport {
        final Guid guid;
        final List<byte[]> sent = new ArrayList<>();
        final List<byte[]> got = new ArrayList<>();
        final Outlet outlet;
        final Peers peers;
        final Endpoints endpoints;

        Side(int id) {
            guid = new Guid(id, id, Guid.PARTICIPANT);
            outlet = new Outlet(new PacketWriter(guid, this), this);
            peers = new Peers(guid, 0, "", outlet);
            endpoints = new Endpoints(guid, outlet, peers::get);
        }

        void take(byte[] packet) {
            PacketReader.read(ByteBuffer.wrap(packet), guid)
                    .forEach(received -> peers.take(received, HOST, now, endpoints));
        }

        List<byte[]> pump() {
            peers.pump(now, endpoints);
            endpoints.pump(now);
            outlet.flush(false);
            List<byte[]> packets = new ArrayList<>(sent);
            sent.clear();
            return packets;
        }

        @Override
        public void send(ByteBuffer packet, InetSocketAddress to) {
            assertThat(packet.limit()).isLessThanOrEqualTo(1472);
            byte[] bytes = new byte[packet.limit()];
            packet.get(0, bytes);
            sent.add(bytes);
        }

        @Override
        public void receive(long millis, BiConsumer<ByteBuffer, InetAddress> packets) {}

        @Override
        public void wake() {}

        @Override
        public List<InetSocketAddress> locatorsFor(InetAddress host) {
            return List.of(new InetSocketAddress(HOST, 1));
        }

        @Override
        public void forEachAudience(BiConsumer<InetSocketAddress, List<InetSocketAddress>> audience) {
            audience.accept(new InetSocketAddress(HOST, 1), locatorsFor(HOST));
        }

        @Override
        public void close() {}
    }

    @Test
    void deliversAllInOrderThroughLossDuplicatesAndDisorder() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20; trial++) {
            Side writing = new Side(1);
            Side reading = new Side(2);
            List<byte[]> samples = connect(writing, reading, random);
            exchange(writing, reading, 30, packets -> {
                packets.addAll(List.copyOf(packets.subList(0, packets.size() / 3)));
                packets.removeIf(packet -> random.nextDouble() < 0.3);
                Collections.shuffle(packets, random);
            });
            assertThat(reading.got).containsExactlyElementsOf(samples);
        }
    }

    @Test
    void forgetsAPeerWhoseLeaseRunsOutAndMeetsItAgainThoughItHasNotForgotten() {
        Side writing = new Side(1);
        Side reading = new Side(2);
        List<byte[]> samples = connect(writing, reading, new Random(1));
        exchange(writing, reading, 3, packets -> {});
        for (int second = 0; second < 25; second++) {
            now += 1_000_000_000;
            reading.pump().forEach(writing::take);
            writing.pump();
        }
        assertThat(reading.endpoints.remote).isEmpty();
        assertThat(writing.endpoints.remote).hasSize(1);
        reading.got.clear();
        exchange(writing, reading, 10, packets -> {});
        assertThat(reading.got).containsExactlyElementsOf(samples);
    }

    @Test
    @Timeout(120)
    void takesWhateverIsDamagedAndBelievesNoLength() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Random random = new Random(2);
        int delivered = 0;
        for (int trial = 0; trial < Integer.getInteger("cairn.fuzz", 150); trial++) {
            Side writing = new Side(1);
            Side reading = new Side(2);
            long before = threads.getCurrentThreadAllocatedBytes();
            connect(writing, reading, random);
            exchange(
                    writing,
                    reading,
                    2,
                    packets -> packets.replaceAll(packet -> random.nextInt(3) > 0 ? packet : damaged(packet, random)));
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("trial " + trial)
                    .isLessThan(32 << 20);
            delivered += reading.got.size();
        }
        assertThat(delivered).isGreaterThan(150);
    }

    @Test
    void holdsBackABoundedAmountForAWriterThatNeverCompletesASample() {
        Reader reader = new Reader(new Guid(2, 2, 4), TOPIC, MAX_BYTES, new Side(2).outlet.packets(), sample -> {});
        Guid writer = new Guid(1, 1, 3);
        reader.match(new RemoteEndpoint(new PacketWriter.Route(writer, new InetSocketAddress(HOST, 1)), TOPIC, true));
        for (int number = 1; number < 2000; number++) {
            reader.take(
                    writer, new Submessage.DataFrag(number, new ParameterList(), 1, 9000, MAX_BYTES, new byte[9000]));
        }
        assertThat(reader.heldBytes()).isBetween(9000L, 3L * MAX_BYTES);
    }

    /** The headers are where damage matters, and most of a packet is payload. */
    private static byte[] damaged(byte[] packet, Random random) {
        if (random.nextBoolean()) {
            return Damage.to(packet, random);
        }
        byte[] copy = packet.clone();
        copy[random.nextInt(Math.min(copy.length, 120))] = (byte) (random.nextBoolean() ? random.nextInt() : 0x7F);
        return copy;
    }

    private static List<byte[]> connect(Side writing, Side reading, Random random) {
        List<byte[]> samples = new ArrayList<>();
        Writer writer = writing.endpoints.writer(TOPIC, 100);
        reading.endpoints.listen(TOPIC, MAX_BYTES, sample -> reading.got.add(sample.payload()));
        for (int sample = 0; sample < 12; sample++) {
            byte[] bytes = new byte[4 + 4 * random.nextInt(sample % 2 == 0 ? 400 : MAX_BYTES / 4)];
            random.nextBytes(bytes);
            samples.add(bytes);
            writer.write(bytes);
        }
        return samples;
    }

    private void exchange(Side a, Side b, int seconds, Consumer<List<byte[]>> network) {
        for (int round = 0; round < 25 * seconds; round++) {
            now += 40_000_000;
            for (Side from : List.of(a, b)) {
                List<byte[]> packets = from.pump();
                network.accept(packets);
                packets.forEach((from == a ? b : a)::take);
            }
        }
    }
}
