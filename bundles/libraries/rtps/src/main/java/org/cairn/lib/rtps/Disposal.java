package org.cairn.lib.rtps;

import java.util.Optional;

/** The sample by which discovery says that a participant or an endpoint has gone. */
final class Disposal {
    private static final byte DISPOSED_AND_UNREGISTERED = 3;

    private Disposal() {}

    /** The inline QoS of any sample about an entity. */
    static ParameterList keyed(Guid guid) {
        return new ParameterList().put(ParameterList.KEY_HASH, guid.toBytes());
    }

    static ParameterList inlineQos(Guid guid) {
        return keyed(guid).put(ParameterList.STATUS_INFO, new byte[] {0, 0, 0, DISPOSED_AND_UNREGISTERED});
    }

    static byte[] key(int guidId, Guid guid) {
        return new ParameterList().put(guidId, guid.toBytes()).toPayload();
    }

    static boolean is(ParameterList inlineQos) {
        return inlineQos
                .get(ParameterList.STATUS_INFO)
                .filter(status -> status.limit() >= Integer.BYTES && (status.get(3) & DISPOSED_AND_UNREGISTERED) != 0)
                .isPresent();
    }

    /** Fast DDS names it in the inline QoS, and Cyclone DDS in the payload. */
    static Optional<Guid> subject(Sample sample, int guidId) {
        return sample.inlineQos()
                .get(ParameterList.KEY_HASH)
                .or(() -> ParameterList.ofPayload(sample.payload()).get(guidId))
                .map(Guid::read);
    }
}
