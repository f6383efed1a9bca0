package org.cairn.lib.rtps;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;

/** Calls a service of ROS 2, in the form that its server's vendor expects; see {@link Request}. Thread-safe. */
public final class Client {
    private static final int MAX_UNANSWERED = 16;

    /** {@code tag} is what the reply repeats: in its payload if {@code inPayload}, and else in its inline QoS. */
    private record Call(ByteBuffer tag, boolean inPayload, Consumer<byte[]> listener) {}

    private final Writer requests;
    private final Outlet outlet;
    private final Peers peers;
    private final Deque<Call> unanswered = new ArrayDeque<>();

    Client(Writer requests, Outlet outlet, Peers peers) {
        this.requests = requests;
        this.outlet = outlet;
        this.peers = peers;
    }

    /** The server that a call would go to. One that restarts is another. */
    public Optional<Guid> server() {
        synchronized (outlet) {
            return requests.anyReader();
        }
    }

    /** Sends a serialised little-endian request, if there is a server. The listener runs on the network's thread. */
    public void call(byte[] request, Consumer<byte[]> listener) {
        synchronized (outlet) {
            server().ifPresent(server -> {
                boolean cyclone = peers.get(server)
                        .filter(peer -> peer.vendor() == Request.CYCLONE)
                        .isPresent();
                byte[] header = ByteBuffer.allocate(Request.CYCLONE_HEADER_BYTES)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putLong(requests.guid().host())
                        .putLong(requests.nextSequence())
                        .array();
                unanswered.addLast(new Call(
                        ByteBuffer.wrap(cyclone ? header : Request.identity(requests.guid(), requests.nextSequence())),
                        cyclone,
                        listener));
                if (unanswered.size() > MAX_UNANSWERED) {
                    unanswered.removeFirst();
                }
                int start = Request.ENCAPSULATION_BYTES;
                byte[] framed = !cyclone
                        ? request
                        : ByteBuffer.allocate(request.length + header.length)
                                .put(request, 0, start)
                                .put(header)
                                .put(request, start, request.length - start)
                                .array();
                requests.write(framed, new ParameterList(), server);
            });
        }
    }

    void take(Sample reply) {
        unanswered.stream().filter(call -> answers(reply, call)).findFirst().ifPresent(call -> {
            unanswered.remove(call);
            call.listener()
                    .accept(Request.withoutHeader(
                            reply.payload(), call.inPayload() ? Request.CYCLONE_HEADER_BYTES : 0));
        });
    }

    private static boolean answers(Sample reply, Call call) {
        if (reply.payload().length
                < Request.ENCAPSULATION_BYTES + (call.inPayload() ? Request.CYCLONE_HEADER_BYTES : 0)) {
            return false;
        }
        return call.inPayload()
                ? call.tag()
                        .equals(ByteBuffer.wrap(
                                reply.payload(), Request.ENCAPSULATION_BYTES, Request.CYCLONE_HEADER_BYTES))
                : Request.RELATED_SAMPLE_IDENTITY.stream()
                        .flatMap(reply.inlineQos()::all)
                        .anyMatch(call.tag()::equals);
    }
}
