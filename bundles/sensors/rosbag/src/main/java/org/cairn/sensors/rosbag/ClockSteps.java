package org.cairn.sensors.rosbag;

import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Tells a recorder's clock that steps back from chunks that are stored out of order. A recorder writes each chunk in the
 * true order, so time that falls back within one is a step. Between chunks it is a step if the scans that follow cover
 * a period for the second time, or do not join the others; a chunk that is merely misplaced fills a gap.
 *
 * <p>Only one scanner's messages are witnesses, since those of several publishers race each other.
 */
final class ClockSteps {
    private static final int REMEMBERED_SCANS = 100_000;
    private static final long LONGEST_GAP_NANOS = 10_000_000_000L;

    /** A fall in time just before the message of that number. */
    record Fall(long number, long nanos) {}

    private final NavigableSet<Long> scanTimes = new TreeSet<>();
    private long previousNanos = Long.MIN_VALUE;
    private long scanNanos = Long.MIN_VALUE;
    private long scanChunk;
    private Fall deepest = new Fall(0, 0);
    private @Nullable Fall suspect;
    private int alternations;

    /**
     * Takes each message in the order of the file, and gives the step that it proves, if any.
     *
     * @param deliveredNanos the time up to which nothing can be sorted in any more
     */
    Optional<Fall> observe(long number, long nanos, boolean witness, long chunk, long deliveredNanos) {
        if (nanos < previousNanos && previousNanos - nanos > deepest.nanos()) {
            deepest = new Fall(number, previousNanos - nanos);
        }
        previousNanos = nanos;
        if (!witness) {
            return Optional.empty();
        }
        boolean fell = nanos < scanNanos;
        boolean passesAnother =
                !fell && !scanTimes.subSet(scanNanos, false, nanos, true).isEmpty();
        alternations = passesAnother ? alternations + 1 : 0;
        boolean proven = alternations >= 2 || (fell && (chunk == scanChunk || nanos < deliveredNanos));
        suspect = fell ? deepest : suspect;
        deepest = new Fall(number, 0);
        scanNanos = nanos;
        scanChunk = chunk;
        scanTimes.add(nanos);
        if (scanTimes.size() > REMEMBERED_SCANS) {
            scanTimes.pollFirst();
        }
        return proven ? confirm() : Optional.empty();
    }

    /** The step that left the latest scans far before all others, if any. To be asked when reading ahead has ended. */
    Optional<Fall> stranded() {
        Long next = scanTimes.higher(scanNanos);
        return next != null && next - scanNanos > LONGEST_GAP_NANOS ? confirm() : Optional.empty();
    }

    private Optional<Fall> confirm() {
        Optional<Fall> step = Optional.ofNullable(suspect);
        suspect = null;
        alternations = 0;
        scanTimes.clear();
        scanTimes.add(scanNanos);
        return step;
    }
}
