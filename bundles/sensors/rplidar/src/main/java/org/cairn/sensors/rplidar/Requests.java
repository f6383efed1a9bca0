package org.cairn.sensors.rplidar;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.cairn.lib.live.Link;

/** The framing of requests and of their replies. */
final class Requests {
    private static final int REQUEST = 0xA5;
    private static final int REPLY = 0x5A;
    private static final int HEADER_BYTES = 7;
    private static final double REPLY_SECONDS = 1;
    private static final int GET_SETTING = 0x84;
    private static final int SETTING_REPLY = 0x20;

    private Requests() {}

    static byte[] of(int command, int... payload) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(REQUEST);
        bytes.write(command);
        if (payload.length > 0) {
            bytes.write(payload.length);
            IntStream.of(payload).forEach(bytes::write);
            bytes.write(IntStream.of(payload).reduce(REQUEST ^ command ^ payload.length, (a, b) -> a ^ b));
        }
        return bytes.toByteArray();
    }

    /** Sends a request and passes over everything up to the end of its reply's header. */
    static void open(Link link, byte[] request, int replyType, int replyBytes, double seconds)
            throws IOException, InterruptedException {
        link.port().write(request);
        link.expect("RPLIDAR reply", seconds);
        while (!(link.peek(0) == REQUEST
                && link.peek(1) == REPLY
                && link.peek(2) == replyBytes
                && link.peek(3) == 0
                && link.peek(HEADER_BYTES - 1) == replyType)) {
            link.skip(1);
        }
        link.skip(HEADER_BYTES);
    }

    /** The content of the reply to a request. */
    static ByteBuffer ask(Link link, byte[] request, int replyType, int replyBytes)
            throws IOException, InterruptedException {
        open(link, request, replyType, replyBytes, REPLY_SECONDS);
        ByteBuffer reply = ByteBuffer.allocate(replyBytes).order(ByteOrder.LITTLE_ENDIAN);
        while (reply.hasRemaining()) {
            reply.put((byte) link.read());
        }
        return reply.flip();
    }

    /** The value of one of the scanner's settings, of that many bytes; some are asked for by scan mode. */
    static ByteBuffer setting(Link link, int key, int mode, int bytes) throws IOException, InterruptedException {
        return ask(link, of(GET_SETTING, key, 0, 0, 0, mode, 0), SETTING_REPLY, Integer.BYTES + bytes)
                .position(Integer.BYTES);
    }
}
