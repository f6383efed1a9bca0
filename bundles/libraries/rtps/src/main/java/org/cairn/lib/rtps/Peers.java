package org.cairn.lib.rtps;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.BufferUnderflowException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The other participants, by the simple participant discovery protocol. Each is kept for as long as its lease lasts.
 */
final class Peers {
    private static final int ANNOUNCER = 0x100C2;
    private static final int DETECTOR = 0x100C7;
    private static final int MAX_PEERS = 1000;
    private static final long PERIOD_NANOS = 3_000_000_000L;
    /** The first announcements, and the first answers to a newcomer, come quickly, since some may be lost. */
    private static final long QUICK_NANOS = 200_000_000;

    private static final int QUICK_ROUNDS = 5;

    private final Guid local;
    private final int domain;
    private final String userData;
    private final Outlet outlet;
    private final Map<Guid, RemoteParticipant> known = new HashMap<>();
    private final Map<Guid, Long> heard = new HashMap<>();
    private final Map<Guid, Integer> greetingsLeft = new HashMap<>();
    /** Peers read an announcement only if its number is new. */
    private long edition = 1;

    private List<InetSocketAddress> announced = List.of();
    private int rounds;
    private long lastRound = System.nanoTime() - QUICK_NANOS;

    Peers(Guid local, int domain, String userData, Outlet outlet) {
        this.local = local;
        this.domain = domain;
        this.userData = userData;
        this.outlet = outlet;
    }

    Optional<RemoteParticipant> get(Guid participant) {
        return Optional.ofNullable(known.get(participant));
    }

    /** Passes on all but announcements. Any message renews its sender's lease. */
    void take(PacketReader.Received received, InetAddress host, long now, Endpoints endpoints) {
        Guid sender = received.from().participant();
        heard.replace(sender, now);
        if (received.from().entity() == ANNOUNCER && received.content() instanceof Submessage.Data data) {
            announced(sender, data, host, now, endpoints);
        } else {
            endpoints.take(received);
        }
    }

    private void announced(Guid from, Submessage.Data data, InetAddress host, long now, Endpoints endpoints) {
        try {
            if (Disposal.is(data.inlineQos())) {
                forget(from, endpoints);
            } else if (!from.equals(local) && !known.containsKey(from) && known.size() < MAX_PEERS) {
                RemoteParticipant.read(ParameterList.ofPayload(data.payload()), from, host, domain)
                        .ifPresent(other -> {
                            known.put(from, other);
                            heard.put(from, now);
                            greetingsLeft.put(from, QUICK_ROUNDS);
                            tell(other, this::announcement);
                            endpoints.met(other);
                        });
            }
        } catch (BufferUnderflowException malformed) {
            // It announces itself again.
        }
    }

    void pump(long now, Endpoints endpoints) {
        if (now - lastRound < QUICK_NANOS) {
            return;
        }
        lastRound = now;
        List.copyOf(known.values()).stream()
                .filter(other -> now - heard.getOrDefault(other.guid(), now) > other.leaseNanos())
                .forEach(other -> forget(other.guid(), endpoints));
        if (rounds < QUICK_ROUNDS || rounds % (PERIOD_NANOS / QUICK_NANOS) == 0) {
            tellAll(this::announcement);
            List<InetSocketAddress> locators = outlet.transport().locatorsFor(InetAddress.getLoopbackAddress());
            edition += announced.isEmpty() || locators.equals(announced) ? 0 : 1;
            announced = locators;
        } else {
            greetingsLeft.keySet().forEach(guid -> get(guid).ifPresent(other -> tell(other, this::announcement)));
        }
        rounds++;
        greetingsLeft.replaceAll((guid, left) -> left - 1);
        greetingsLeft.values().removeIf(left -> left == 0);
    }

    void leave() {
        tellAll(locators -> new Submessage.Data(
                edition + 1, Disposal.inlineQos(local), Disposal.key(RemoteParticipant.GUID, local)));
    }

    private Submessage.Data announcement(List<InetSocketAddress> locators) {
        return new Submessage.Data(
                edition, Disposal.keyed(local), RemoteParticipant.announcement(local, domain, locators, userData));
    }

    private void tellAll(Function<List<InetSocketAddress>, Submessage.Data> news) {
        outlet.transport().forEachAudience((address, locators) -> {
            outlet.packets()
                    .add(ANNOUNCER, new PacketWriter.Route(new Guid(0, 0, DETECTOR), address), news.apply(locators));
            outlet.packets().flush();
        });
        known.values().forEach(other -> tell(other, news));
    }

    private void tell(RemoteParticipant other, Function<List<InetSocketAddress>, Submessage.Data> news) {
        outlet.packets()
                .add(
                        ANNOUNCER,
                        other.builtin(DETECTOR),
                        news.apply(outlet.transport().locatorsFor(other.host())));
    }

    private void forget(Guid participant, Endpoints endpoints) {
        heard.remove(participant);
        if (known.remove(participant) != null) {
            endpoints.forget(guid -> guid.participant().equals(participant));
        }
    }
}
