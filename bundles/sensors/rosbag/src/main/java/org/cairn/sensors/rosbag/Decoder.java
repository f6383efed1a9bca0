package org.cairn.sensors.rosbag;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.cairn.lib.ros.BinaryMessages;
import org.cairn.lib.ros.Kind;
import org.cairn.lib.ros.Message;

/** Turns a bag's entries into messages. */
final class Decoder {
    private Decoder() {}

    /** Empty for a type or an encoding that is not read. */
    static Optional<Kind> kindOf(Channel channel) {
        return Kind.of(channel.type())
                .filter(kind ->
                        channel.encoding().equals("ros1") || channel.encoding().equals("cdr"));
    }

    /** Empty if the bytes are not such a message. */
    static Optional<Message> decode(Kind kind, Entry entry) {
        try {
            boolean cdr = entry.channel().encoding().equals("cdr");
            return BinaryMessages.read(kind, cdr ? unpacked(entry.data()) : entry.data(), cdr);
        } catch (IOException malformed) {
            return Optional.empty();
        }
    }

    /** ROS 2 can compress each message by itself. */
    private static byte[] unpacked(byte[] data) throws IOException {
        if (Format.of(data).filter(Format.ZSTD::equals).isEmpty()) {
            return data;
        }
        try (InputStream in =
                new Unpacker("").open("zstd", new Input(new ByteArrayInputStream(data), data.length, null))) {
            return in.readNBytes(Entry.MAX_BYTES);
        }
    }
}
