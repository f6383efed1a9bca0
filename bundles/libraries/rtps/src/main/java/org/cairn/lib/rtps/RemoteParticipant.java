package org.cairn.lib.rtps;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;

/**
 * Another participant, and the form in which participants are announced.
 *
 * @param host where its announcement came from. Nothing is ever sent elsewhere, whatever addresses it lists: of several
 *     interfaces this one is known to work, and an announcement cannot turn traffic on a third computer
 * @param vendor its implementation's id
 */
record RemoteParticipant(Guid guid, InetAddress host, int discoveryPort, int dataPort, int vendor, long leaseNanos) {
    static final int GUID = 0x50;

    private static final int LEASE_DURATION = 0x02;
    private static final int DOMAIN_ID = 0x0F;
    private static final int PROTOCOL_VERSION = 0x15;
    private static final int VENDOR_ID = 0x16;
    private static final int USER_DATA = 0x2C;
    private static final int DEFAULT_UNICAST_LOCATOR = 0x31;
    private static final int METATRAFFIC_UNICAST_LOCATOR = 0x32;
    private static final int BUILTIN_ENDPOINTS = 0x58;
    /** The announcers and detectors of participants, publications and subscriptions. */
    private static final int DISCOVERY_ENDPOINTS = 0x3F;

    private static final int UDP_V4 = 1;
    private static final int LOCATOR_BYTES = 24;
    private static final int OWN_LEASE_SECONDS = 20;
    private static final int USUAL_LEASE_SECONDS = 100;
    private static final int LONGEST_LEASE_SECONDS = 600;

    /** Empty if it is of another domain, or cannot be reached over UDP. */
    static Optional<RemoteParticipant> read(ParameterList data, Guid guid, InetAddress host, int domain) {
        double lease = data.get(LEASE_DURATION)
                .map(time -> time.getInt() + Integer.toUnsignedLong(time.getInt()) / 0x1p32)
                .orElse((double) USUAL_LEASE_SECONDS);
        long leaseNanos = (long) (Math.max(1, Math.min(LONGEST_LEASE_SECONDS, lease)) * 1e9);
        int vendor = data.get(VENDOR_ID)
                .map(id -> (int) id.order(ByteOrder.BIG_ENDIAN).getChar())
                .orElse(0);
        return port(data, METATRAFFIC_UNICAST_LOCATOR)
                .filter(port -> data.number(DOMAIN_ID, domain) == domain)
                .map(port -> new RemoteParticipant(
                        guid, host, port, port(data, DEFAULT_UNICAST_LOCATOR).orElse(port), vendor, leaseNanos));
    }

    static Optional<Integer> port(ParameterList data, int locatorId) {
        return data.all(locatorId)
                .filter(locator -> locator.getInt() == UDP_V4)
                .map(ByteBuffer::getInt)
                .filter(port -> port > 0 && port <= 0xFFFF)
                .findFirst();
    }

    static byte[] announcement(Guid guid, int domain, List<InetSocketAddress> locators, String userData) {
        ParameterList data = new ParameterList()
                .put(PROTOCOL_VERSION, new byte[] {2, 3})
                .put(VENDOR_ID, new byte[2])
                .put(GUID, guid.toBytes())
                .putNumbers(DOMAIN_ID, domain)
                .putNumbers(BUILTIN_ENDPOINTS, DISCOVERY_ENDPOINTS)
                .putNumbers(LEASE_DURATION, OWN_LEASE_SECONDS, 0)
                .putSized(USER_DATA, userData);
        for (InetSocketAddress address : locators) {
            ByteBuffer locator = ByteBuffer.allocate(LOCATOR_BYTES).order(ByteOrder.LITTLE_ENDIAN);
            locator.putInt(UDP_V4)
                    .putInt(address.getPort())
                    .put(LOCATOR_BYTES - Integer.BYTES, address.getAddress().getAddress());
            data.put(METATRAFFIC_UNICAST_LOCATOR, locator.array()).put(DEFAULT_UNICAST_LOCATOR, locator.array());
        }
        return data.toPayload();
    }

    PacketWriter.Route builtin(int entity) {
        return new PacketWriter.Route(guid.with(entity), new InetSocketAddress(host, discoveryPort));
    }
}
