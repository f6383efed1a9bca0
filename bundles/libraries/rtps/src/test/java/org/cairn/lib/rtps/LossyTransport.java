package org.cairn.lib.rtps;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;

/** The loopback network, which loses a share of the datagrams in each direction. */
final class LossyTransport implements Transport {
    volatile double loss;
    private final Udp udp;
    private final Random random = new Random(1);

    LossyTransport(int domain, double loss) throws IOException {
        udp = new Udp(new Domain(domain, true, List.of()));
        this.loss = loss;
    }

    @Override
    public void send(ByteBuffer packet, InetSocketAddress to) {
        if (random.nextDouble() >= loss) {
            udp.send(packet, to);
        }
    }

    @Override
    public void receive(long millis, BiConsumer<ByteBuffer, InetAddress> packets) throws IOException {
        udp.receive(millis, (packet, from) -> {
            if (random.nextDouble() >= loss) {
                packets.accept(packet, from);
            }
        });
    }

    @Override
    public void wake() {
        udp.wake();
    }

    @Override
    public List<InetSocketAddress> locatorsFor(InetAddress host) {
        return udp.locatorsFor(host);
    }

    @Override
    public void forEachAudience(BiConsumer<InetSocketAddress, List<InetSocketAddress>> audience) {
        udp.forEachAudience(audience);
    }

    @Override
    public void close() throws IOException {
        udp.close();
    }
}
