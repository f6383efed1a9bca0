package org.cairn.sensors.rplidar;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.live.Link;
import org.jspecify.annotations.Nullable;

/**
 * How the scanner measures and reports.
 *
 * @param id its number for the mode
 * @param capsule null for the standard mode
 * @param sampleSeconds from one sample to the next
 * @param maxRangeMetres its reach
 */
record ScanMode(int id, @Nullable Capsule capsule, double sampleSeconds, double maxRangeMetres) {
    /** The most that a standard sample's range field holds. */
    private static final double STANDARD_RANGE_METRES = 16.38;
    /** That of firmware too old to tell. */
    static final ScanMode OLDEST = new ScanMode(0, null, 500e-6, STANDARD_RANGE_METRES);

    private static final int EXPRESS_FIRMWARE = 1 << 8 | 17;
    private static final int SETTINGS_FIRMWARE = 1 << 8 | 24;
    private static final int SCAN = 0x20;
    private static final int SCAN_REPLY = 0x81;
    private static final int EXPRESS_SCAN = 0x82;
    private static final int GET_SAMPLE_RATE = 0x59;
    private static final int SAMPLE_RATE_REPLY = 0x15;
    private static final int MODE_COUNT = 0x70;
    private static final int MICROSECONDS_PER_SAMPLE = 0x71;
    private static final int MAX_DISTANCE = 0x74;
    private static final int REPLY_TYPE = 0x75;
    private static final int TYPICAL_MODE = 0x7C;

    /**
     * Asks the scanner. A mode whose encoding is not read here gives way to the standard one.
     *
     * @param firmware the major version in the second byte and the minor in the first
     * @param wanted a mode's number, or negative for the one that the scanner recommends
     */
    static ScanMode choose(Link link, int firmware, int wanted) throws IOException, InterruptedException {
        if (firmware >= SETTINGS_FIRMWARE && wanted != 0) {
            int count =
                    wanted < 0 ? 0 : Requests.setting(link, MODE_COUNT, 0, 2).getChar();
            if (wanted >= count) {
                throw new InputException(
                        "rplidar.scanMode",
                        "the scanner's modes are 0 to " + (count - 1),
                        "Choose one of them, or -1.");
            }
            int id = wanted < 0 ? Requests.setting(link, TYPICAL_MODE, 0, 2).getChar() : wanted;
            Optional<Capsule> capsule =
                    Capsule.ofReply(Requests.setting(link, REPLY_TYPE, id, 1).get() & 0xFF);
            if (capsule.isPresent()) {
                double microseconds =
                        Requests.setting(link, MICROSECONDS_PER_SAMPLE, id, 4).getInt() / 256.0;
                double reach = Requests.setting(link, MAX_DISTANCE, id, 4).getInt() / 256.0;
                return new ScanMode(id, capsule.get(), seconds(microseconds), Math.max(STANDARD_RANGE_METRES, reach));
            }
        }
        ByteBuffer rates = Requests.ask(link, Requests.of(GET_SAMPLE_RATE), SAMPLE_RATE_REPLY, 4);
        return firmware >= EXPRESS_FIRMWARE && firmware < SETTINGS_FIRMWARE && wanted != 0
                ? new ScanMode(0, Capsule.LEGACY, seconds(rates.getChar(2)), STANDARD_RANGE_METRES)
                : new ScanMode(0, null, seconds(rates.getChar(0)), STANDARD_RANGE_METRES);
    }

    Samples start(Link link, double patienceSeconds) throws IOException, InterruptedException {
        if (capsule == null) {
            Requests.open(link, Requests.of(SCAN), SCAN_REPLY, StandardSamples.BYTES, patienceSeconds);
            return new StandardSamples();
        }
        Requests.open(
                link, Requests.of(EXPRESS_SCAN, id, 0, 0, 0, 0), capsule.replyType(), capsule.bytes(), patienceSeconds);
        return new ExpressSamples(capsule);
    }

    private static double seconds(double microseconds) {
        return microseconds >= 10 && microseconds <= 2000 ? microseconds / 1e6 : OLDEST.sampleSeconds;
    }
}
