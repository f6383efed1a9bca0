package org.cairn.lib.rtps;

import java.io.IOException;
import java.net.BindException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One socket for all unicast traffic, on the first free port of the domain, and one for multicast announcements. */
final class Udp implements Transport {
    private static final int MAX_PARTICIPANTS = 120;
    /** How many participants of each computer are looked for without multicast, as in ROS 2. */
    private static final int PROBED_PARTICIPANTS = 32;
    /** Fast DDS keeps no more. */
    private static final int MAX_LOCATORS = 4;

    private static final int SOCKET_BYTES = 4 << 20;
    private static final int BATCH = 64;

    private final Domain domain;
    private final InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    private final InetAddress group = InetAddress.getByAddress(new byte[] {(byte) 239, (byte) 255, 0, 1});
    private final Selector selector = Selector.open();
    private final List<DatagramChannel> channels = new ArrayList<>();
    private final ByteBuffer incoming = ByteBuffer.allocate(1 << 16);
    private final DatagramChannel unicast;
    private final int port;
    private @Nullable DatagramChannel multicast;
    private final Map<InetAddress, InetAddress> facing = new HashMap<>();
    private Set<InetAddress> own = Set.of();

    Udp(Domain domain) throws IOException {
        this.domain = domain;
        try {
            unicast = open();
            port = bind();
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    @Override
    public void send(ByteBuffer packet, InetSocketAddress to) {
        try {
            unicast.send(packet, to);
        } catch (IOException unreachable) {
            // One peer's or interface's trouble is no other's.
        }
    }

    @Override
    public void receive(long millis, BiConsumer<ByteBuffer, InetAddress> packets) throws IOException {
        selector.select(millis);
        for (SelectionKey key : selector.selectedKeys()) {
            DatagramChannel channel = (DatagramChannel) key.channel();
            for (int count = 0;
                    count < BATCH && channel.receive(incoming.clear()) instanceof InetSocketAddress from;
                    count++) {
                InetAddress host = from.getAddress();
                if (!domain.localOnly()
                        || host.isLoopbackAddress()
                        || own.contains(host)
                        || domain.staticPeers().contains(host)) {
                    packets.accept(incoming.flip(), host);
                }
            }
        }
        selector.selectedKeys().clear();
    }

    @Override
    public void wake() {
        selector.wakeup();
    }

    @Override
    public List<InetSocketAddress> locatorsFor(InetAddress host) {
        if (!host.isLoopbackAddress() && !own.contains(host)) {
            return List.of(new InetSocketAddress(facing.computeIfAbsent(host, this::addressFacing), port));
        }
        Stream<InetAddress> outer =
                own.stream().filter(address -> !address.isLoopbackAddress()).limit(MAX_LOCATORS - 1);
        return Stream.concat(outer, Stream.of(loopback))
                .map(address -> new InetSocketAddress(address, port))
                .toList();
    }

    @Override
    public void forEachAudience(BiConsumer<InetSocketAddress, List<InetSocketAddress>> audience) {
        List<NetworkInterface> networks = interfaces();
        own = networks.stream().flatMap(Udp::addressesOf).collect(Collectors.toCollection(LinkedHashSet::new));
        facing.clear();
        Stream.concat(Stream.of(loopback), domain.staticPeers().stream())
                .forEach(host -> IntStream.range(0, PROBED_PARTICIPANTS)
                        .forEach(participant -> audience.accept(
                                new InetSocketAddress(host, domain.unicastPort(participant)), locatorsFor(host))));
        for (NetworkInterface network : networks) {
            addressesOf(network)
                    .findFirst()
                    .filter(address -> join(network))
                    .ifPresent(address -> audience.accept(
                            new InetSocketAddress(group, domain.multicastPort()),
                            address.isLoopbackAddress()
                                    ? locatorsFor(address)
                                    : List.of(new InetSocketAddress(address, port))));
        }
    }

    @Override
    public void close() throws IOException {
        try (selector) {
            for (DatagramChannel channel : channels) {
                channel.close();
            }
        }
    }

    private boolean isLoopbackOnly() {
        return domain.localOnly() && domain.staticPeers().isEmpty();
    }

    private DatagramChannel open() throws IOException {
        DatagramChannel channel = DatagramChannel.open(StandardProtocolFamily.INET);
        channels.add(channel);
        channel.setOption(StandardSocketOptions.SO_RCVBUF, SOCKET_BYTES)
                .setOption(StandardSocketOptions.SO_SNDBUF, SOCKET_BYTES);
        channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
        return channel;
    }

    private int bind() throws IOException {
        for (int participant = 0;
                participant < MAX_PARTICIPANTS && domain.unicastPort(participant) <= 0xFFFF;
                participant++) {
            int candidate = domain.unicastPort(participant);
            try {
                unicast.bind(
                        isLoopbackOnly()
                                ? new InetSocketAddress(loopback, candidate)
                                : new InetSocketAddress(candidate));
                return candidate;
            } catch (BindException taken) {
                // Another participant has it.
            }
        }
        throw new IOException("every port of domain " + domain.id() + " is in use");
    }

    private List<NetworkInterface> interfaces() {
        List<NetworkInterface> usable = new ArrayList<>();
        try {
            for (NetworkInterface network : NetworkInterface.networkInterfaces().toList()) {
                if (network.isUp() && (network.isLoopback() || !isLoopbackOnly())) {
                    usable.add(network);
                }
            }
        } catch (SocketException vanished) {
            // The next announcement looks again.
        }
        // Bridges of containers come later than real interfaces, and are the ones to leave out.
        usable.sort(Comparator.comparingInt(NetworkInterface::getIndex));
        return usable;
    }

    /** Listens to the group on an interface, and sends to it there from now on. */
    private boolean join(NetworkInterface network) {
        try {
            if (!network.supportsMulticast() || (domain.localOnly() && !network.isLoopback())) {
                return false;
            }
            if (multicast == null) {
                multicast = open().setOption(StandardSocketOptions.SO_REUSEADDR, true);
            }
            if (multicast.getLocalAddress() == null) {
                // Windows cannot bind to a group's address.
                boolean wildcard = System.getProperty("os.name", "").startsWith("Windows");
                multicast.bind(new InetSocketAddress(wildcard ? null : group, domain.multicastPort()));
            }
            multicast.join(group, network);
            unicast.setOption(StandardSocketOptions.IP_MULTICAST_IF, network);
            return true;
        } catch (IOException unusable) {
            return false;
        }
    }

    private static Stream<InetAddress> addressesOf(NetworkInterface network) {
        return network.inetAddresses().filter(Inet4Address.class::isInstance);
    }

    /** Connecting sends nothing, and has the system choose the route. */
    private InetAddress addressFacing(InetAddress host) {
        try (DatagramChannel probe = DatagramChannel.open(StandardProtocolFamily.INET)) {
            return ((InetSocketAddress)
                            probe.connect(new InetSocketAddress(host, port)).getLocalAddress())
                    .getAddress();
        } catch (IOException unreachable) {
            return loopback;
        }
    }
}
