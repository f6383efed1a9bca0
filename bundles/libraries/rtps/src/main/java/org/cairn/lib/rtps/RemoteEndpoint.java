package org.cairn.lib.rtps;

import java.net.InetSocketAddress;
import java.util.Optional;

/** Another participant's reader or writer, and the form in which endpoints are announced. */
record RemoteEndpoint(PacketWriter.Route route, Topic topic, boolean isWriter) {
    static final int GUID = 0x5A;

    private static final int TOPIC_NAME = 0x05;
    private static final int TYPE_NAME = 0x07;
    private static final int RELIABILITY = 0x1A;
    private static final int DURABILITY = 0x1D;
    private static final int PARTITION = 0x29;
    private static final int UNICAST_LOCATOR = 0x2F;
    private static final int BEST_EFFORT = 1;
    private static final int RELIABLE = 2;

    /** Empty for an endpoint of another participant than its announcer, or in a partition, which ROS 2 does not use. */
    static Optional<RemoteEndpoint> read(ParameterList data, RemoteParticipant owner, boolean isWriter) {
        Topic topic = new Topic(
                data.text(TOPIC_NAME),
                data.text(TYPE_NAME),
                data.number(RELIABILITY, isWriter ? RELIABLE : BEST_EFFORT) >= RELIABLE,
                data.number(DURABILITY, 0) > 0);
        boolean partitioned = data.get(PARTITION)
                .filter(names ->
                        names.getInt() > 0 && !ParameterList.readText(names).isEmpty())
                .isPresent();
        int port = RemoteParticipant.port(data, UNICAST_LOCATOR).orElse(owner.dataPort());
        return data.get(GUID)
                .map(Guid::read)
                .filter(guid -> guid.participant().equals(owner.guid()) && !partitioned)
                .map(guid -> new RemoteEndpoint(
                        new PacketWriter.Route(guid, new InetSocketAddress(owner.host(), port)), topic, isWriter));
    }

    static byte[] announcement(Guid guid, Topic topic) {
        return new ParameterList()
                .put(GUID, guid.toBytes())
                .put(RemoteParticipant.GUID, guid.participant().toBytes())
                .putSized(TOPIC_NAME, topic.name() + '\0')
                .putSized(TYPE_NAME, topic.type() + '\0')
                .putNumbers(RELIABILITY, topic.reliable() ? RELIABLE : BEST_EFFORT, 0, 0)
                .putNumbers(DURABILITY, topic.latched() ? 1 : 0)
                .toPayload();
    }
}
