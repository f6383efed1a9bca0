package org.cairn.sensors.rplidar;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.cairn.api.sensor.Reading;
import org.cairn.lib.live.Device;
import org.cairn.lib.live.Endpoint;
import org.cairn.lib.live.Link;
import org.cairn.lib.live.Mounting;
import org.cairn.lib.live.Port;
import org.jspecify.annotations.Nullable;

/** Starts and stops the scanner, and delivers its revolutions. */
final class Rplidar implements Device {
    /** Those of the A1 and A2, the A3 and S1, the C1, and the S2 and S3. */
    private static final List<Integer> BAUDS = List.of(115_200, 256_000, 460_800, 1_000_000);

    private static final int REQUEST = 0xA5;
    private static final int REPLY = 0x5A;
    private static final int STOP = 0x25;
    private static final int RESET = 0x40;
    private static final int SCAN = 0x20;
    private static final int GET_HEALTH = 0x52;
    private static final int GET_SAMPLE_RATE = 0x59;
    private static final int SET_MOTOR = 0xF0;
    private static final int HEALTH_REPLY = 0x06;
    private static final int SAMPLE_RATE_REPLY = 0x15;
    private static final int SCAN_REPLY = 0x81;
    private static final int HEADER_BYTES = 7;
    private static final int HEALTH_ERROR = 2;
    private static final int USUAL_DUTY = 660;
    /** That of firmware too old to tell. */
    private static final double USUAL_SAMPLE_SECONDS = 500e-6;

    private static final long SETTLE_MILLIS = 20;
    private static final double REPLY_SECONDS = 1;
    /** Samples start only once the motor is up to speed. */
    private static final double SPIN_UP_SECONDS = 8;

    private static final double SILENCE_SECONDS = 3;

    private final Endpoint endpoint;
    private final RplidarOptions options;
    private final Revolutions revolutions;
    private int unansweredAttempts;
    private double patienceSeconds;
    private @Nullable Link link;

    Rplidar(Endpoint endpoint, RplidarOptions options) {
        this.endpoint = endpoint;
        this.options = options;
        revolutions = new Revolutions(Mounting.of(
                options.mountXMetres(), options.mountYMetres(), options.mountYawDegrees(), options.upsideDown()));
    }

    @Override
    public void connect() throws IOException, InterruptedException {
        Port port = endpoint.open(options.baud() > 0 ? options.baud() : BAUDS.get(unansweredAttempts % BAUDS.size()));
        Link opened = new Link(port);
        link = opened;
        port.write(request(STOP));
        Thread.sleep(SETTLE_MILLIS);
        unansweredAttempts++;
        ask(opened, GET_HEALTH, HEALTH_REPLY, 3);
        unansweredAttempts--;
        if (opened.peek(0) == HEALTH_ERROR) {
            int code = opened.peek(1) | opened.peek(2) << 8;
            port.write(request(RESET));
            throw new IOException("the scanner reports error 0x" + Integer.toHexString(code) + " and is being reset");
        }
        double sampleSeconds = sampleSeconds(opened);
        // The A1's motor runs while DTR is low. The A2 and A3 take a duty cycle, and later models need neither.
        port.setDataTerminalReady(false);
        port.write(motor(USUAL_DUTY));
        ask(opened, SCAN, SCAN_REPLY, Samples.BYTES);
        revolutions.restart(sampleSeconds);
        patienceSeconds = SPIN_UP_SECONDS;
    }

    @Override
    public Reading read() throws IOException, InterruptedException {
        Link open = Objects.requireNonNull(link);
        open.expect("scans", patienceSeconds);
        patienceSeconds = SILENCE_SECONDS;
        return revolutions.next(open);
    }

    @Override
    public void disconnect() {
        if (link != null) {
            link.close(ByteBuffer.allocate(8).put(motor(0)).put(request(STOP)).array());
            link = null;
        }
    }

    private static double sampleSeconds(Link link) throws IOException, InterruptedException {
        try {
            ask(link, GET_SAMPLE_RATE, SAMPLE_RATE_REPLY, 4);
            int microseconds = link.peek(0) | link.peek(1) << 8;
            return microseconds >= 10 && microseconds <= 2000 ? microseconds / 1e6 : USUAL_SAMPLE_SECONDS;
        } catch (SocketTimeoutException oldFirmware) {
            return USUAL_SAMPLE_SECONDS;
        }
    }

    /** Sends a request and passes over everything up to the end of its reply's header. */
    private static void ask(Link link, int command, int replyType, int replyBytes)
            throws IOException, InterruptedException {
        link.port().write(request(command));
        link.expect("RPLIDAR reply", command == SCAN ? SPIN_UP_SECONDS : REPLY_SECONDS);
        while (!(link.peek(0) == REQUEST
                && link.peek(1) == REPLY
                && link.peek(2) == replyBytes
                && link.peek(3) == 0
                && link.peek(HEADER_BYTES - 1) == replyType)) {
            link.skip(1);
        }
        link.skip(HEADER_BYTES);
    }

    private static byte[] request(int command) {
        return new byte[] {(byte) REQUEST, (byte) command};
    }

    private static byte[] motor(int duty) {
        int checksum = REQUEST ^ SET_MOTOR ^ 2 ^ duty ^ duty >> 8;
        return new byte[] {(byte) REQUEST, (byte) SET_MOTOR, 2, (byte) duty, (byte) (duty >> 8), (byte) checksum};
    }
}
