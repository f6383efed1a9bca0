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

    private static final int STOP = 0x25;
    private static final int RESET = 0x40;
    private static final int GET_INFO = 0x50;
    private static final int GET_HEALTH = 0x52;
    private static final int SET_DUTY = 0xF0;
    private static final int SET_RPM = 0xA8;
    private static final int INFO_REPLY = 0x04;
    private static final int INFO_BYTES = 20;
    private static final int HEALTH_REPLY = 0x06;
    private static final int HEALTH_ERROR = 2;
    private static final int USUAL_DUTY = 660;
    private static final int USUAL_RPM = 600;
    /** The upper half of the model's byte is its series; that of the S1 is the first to take a speed. */
    private static final int FIRST_SERIES_WITH_RPM = 6;

    private static final long SETTLE_MILLIS = 20;
    /** Samples start only once the motor is up to speed. */
    private static final double SPIN_UP_SECONDS = 8;

    private static final double SILENCE_SECONDS = 3;

    private final Endpoint endpoint;
    private final RplidarOptions options;
    private final Revolutions revolutions;
    private int unansweredAttempts;
    private int motorCommand = SET_DUTY;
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
        port.write(Requests.of(STOP));
        Thread.sleep(SETTLE_MILLIS);
        unansweredAttempts++;
        ByteBuffer health = Requests.ask(opened, Requests.of(GET_HEALTH), HEALTH_REPLY, 3);
        unansweredAttempts--;
        if (health.get(0) == HEALTH_ERROR) {
            port.write(Requests.of(RESET));
            throw new IOException(
                    "the scanner reports error 0x" + Integer.toHexString(health.getChar(1)) + " and is being reset");
        }
        ScanMode mode = ScanMode.OLDEST;
        try {
            ByteBuffer info = Requests.ask(opened, Requests.of(GET_INFO), INFO_REPLY, INFO_BYTES);
            motorCommand = (info.get(0) & 0xFF) >> 4 >= FIRST_SERIES_WITH_RPM ? SET_RPM : SET_DUTY;
            mode = ScanMode.choose(opened, info.getChar(1), options.scanMode());
        } catch (SocketTimeoutException unanswered) {
            // Every model has the standard mode.
        }
        // The A1's motor runs while DTR is low. The A2 and A3 take a duty cycle, and the S series a speed.
        port.setDataTerminalReady(false);
        port.write(motor(motorCommand == SET_RPM ? USUAL_RPM : USUAL_DUTY));
        revolutions.restart(mode.start(opened, SPIN_UP_SECONDS), mode);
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
            link.close(
                    ByteBuffer.allocate(8).put(motor(0)).put(Requests.of(STOP)).array());
            link = null;
        }
    }

    private byte[] motor(int setting) {
        return Requests.of(motorCommand, setting & 0xFF, setting >> 8);
    }
}
