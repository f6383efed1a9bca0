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

    /** Where this listens now; interfaces come and go. */
    List<InetSocketAddress> locators();

    /** Where participants that are not known yet may listen. */
    List<InetSocketAddress> audience();
}
