package org.cairn.lib.rtps;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.BiConsumer;

/** Carries datagrams. Like the network, it loses what it cannot deliver. */
interface Transport extends Closeable {
    /** Never blocks. */
    void send(ByteBuffer packet, InetSocketAddress to);

    /** Waits at most that long for datagrams, and hands over a batch of them with their senders. */
    void receive(long millis, BiConsumer<ByteBuffer, InetAddress> packets) throws IOException;

    /** Ends a wait in {@link #receive}. */
    void wake();

    /**
     * Where this listens, as far as a host can reach it. Cyclone DDS picks any of the addresses that it is told, such as
     * that of a bridge for containers, so another computer is told only the one that faces it.
     */
    List<InetSocketAddress> locatorsFor(InetAddress host);

    /**
     * Looks for new interfaces, and goes through the addresses where participants that are not known yet may listen, each
     * with the locators to give there. The multicast group comes once for each interface, which is in use meanwhile.
     */
    void forEachAudience(BiConsumer<InetSocketAddress, List<InetSocketAddress>> audience);
}
