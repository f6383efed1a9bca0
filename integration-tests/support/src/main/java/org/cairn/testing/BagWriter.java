package org.cairn.testing;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;

/** Writes a ROS 1 bag or an MCAP file chunk by chunk, with no index. */
public final class BagWriter implements Closeable {
    private final Path path;
    private final OutputStream out;
    private final boolean mcap;
    private final String compression;
    private final UnaryOperator<byte[]> compressor;
    private final Map<String, Integer> channels = new HashMap<>();
    private final ByteArrayOutputStream chunk = new ByteArrayOutputStream();

    /** {@code compression} is the name that the file gives to what {@code compressor} does. */
    public BagWriter(Path path, boolean mcap, String compression, UnaryOperator<byte[]> compressor) throws IOException {
        this.path = path;
        this.mcap = mcap;
        this.compression = compression;
        this.compressor = compressor;
        out = new BufferedOutputStream(Files.newOutputStream(path));
        out.write(mcap ? mcapMagic() : ros1Start(0));
        out.write(mcap ? mcapRecord(1, plain().text("ros2").text("test")) : new byte[0]);
    }

    /** With no compression. */
    public BagWriter(Path path, boolean mcap) throws IOException {
        this(path, mcap, mcap ? "" : "none", bytes -> bytes);
    }

    /** An empty message in this bag's encoding. */
    public RosBytes message() {
        return new RosBytes(mcap);
    }

    /** The type is spelled as in ROS 1. */
    public void add(String topic, String type, double seconds, RosBytes message) {
        boolean isNew = !channels.containsKey(topic + " " + type);
        int id = channels.computeIfAbsent(topic + " " + type, key -> channels.size() + 1);
        RosBytes conn = plain().number(id, 4);
        if (isNew && mcap) {
            chunk.writeBytes(mcapRecord(
                    3,
                    plain().number(id, 2)
                            .text(type.replace("/", "/msg/"))
                            .text("ros2msg")
                            .text("")));
            chunk.writeBytes(mcapRecord(
                    4,
                    plain().number(id, 2).number(id, 2).text(topic).text("cdr").number(0, 4)));
        } else if (isNew) {
            chunk.writeBytes(
                    ros1Record(7, plain().text("type=" + type).toArray(), field("conn", conn), text("topic=" + topic)));
        }
        long nanos = Math.round(seconds * 1e6) * 1000;
        chunk.writeBytes(
                mcap
                        ? mcapRecord(
                                5,
                                plain().number(id, 2)
                                        .number(0, 4)
                                        .number(nanos, 8)
                                        .number(nanos, 8)
                                        .raw(message.toArray()))
                        : ros1Record(2, message.toArray(), field("conn", conn), field("time", plain().time(seconds))));
    }

    public void endChunk() throws IOException {
        byte[] records = chunk.toByteArray();
        byte[] packed = compressor.apply(records);
        chunk.reset();
        if (mcap) {
            CRC32 checksum = new CRC32();
            checksum.update(records);
            RosBytes head = plain().raw(new byte[16]).number(records.length, 8).number(checksum.getValue(), 4);
            out.write(mcapRecord(
                    6, head.text(compression).number(packed.length, 8).raw(packed)));
        } else {
            out.write(ros1Record(
                    5, packed, text("compression=" + compression), field("size", plain().number(records.length, 4))));
        }
    }

    @Override
    public void close() throws IOException {
        try (out) {
            endChunk();
            if (mcap) {
                out.write(mcapRecord(0x0F, plain().number(0, 4)));
                out.write(mcapRecord(2, plain().raw(new byte[20])));
                out.write(mcapMagic());
            }
        }
        if (!mcap) {
            try (FileChannel file = FileChannel.open(path, StandardOpenOption.WRITE)) {
                file.write(ByteBuffer.wrap(ros1Start(file.size())));
            }
        }
    }

    private static byte[] ros1Start(long indexOffset) {
        byte[] header = ros1Record(3, new byte[0], field("index_pos", plain().number(indexOffset, 8)));
        return plain().raw(text("#ROSBAG V2.0\n")).raw(header).toArray();
    }

    private static byte[] ros1Record(int op, byte[] data, byte[]... fields) {
        RosBytes header = plain().sized(field("op", plain().number(op, 1)));
        Arrays.stream(fields).forEach(header::sized);
        return plain().sized(header.toArray()).sized(data).toArray();
    }

    private static byte[] field(String name, RosBytes value) {
        return plain().raw(text(name + "=")).raw(value.toArray()).toArray();
    }

    private static byte[] mcapRecord(int opcode, RosBytes content) {
        byte[] body = content.toArray();
        return plain().number(opcode, 1).number(body.length, 8).raw(body).toArray();
    }

    private static byte[] mcapMagic() {
        return plain().number(0x89, 1).raw(text("MCAP0\r\n")).toArray();
    }

    private static byte[] text(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static RosBytes plain() {
        return new RosBytes(false);
    }
}
