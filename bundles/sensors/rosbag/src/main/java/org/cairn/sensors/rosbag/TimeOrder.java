package org.cairn.sensors.rosbag;

import java.io.IOException;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Puts messages back into the order of their recording times, since chunks need not be in it. Memory is bounded. */
final class TimeOrder {
    private static final long WINDOW_BYTES = 32 << 20;
    private static final int OVERHEAD_BYTES = 100;

    /** A message, with its number and the share of the recording that had been read at it. */
    private record Held(Entry entry, long number, double progress) {}

    private final Recording recording;
    private final Predicate<Channel> wanted;
    private final Consumer<String> warnings;
    private final PriorityQueue<Held> window = new PriorityQueue<>(
            Comparator.comparingLong((Held held) -> held.entry().nanos()).thenComparingLong(Held::number));
    private long bytes;
    private long count;
    private long latestNanos = Long.MIN_VALUE;
    private boolean warned;
    private volatile double progress;

    TimeOrder(Recording recording, Predicate<Channel> wanted, Consumer<String> warnings) {
        this.recording = recording;
        this.wanted = wanted;
        this.warnings = warnings;
    }

    /** Null at the end. */
    @Nullable
    Entry next() throws IOException {
        while (bytes < WINDOW_BYTES) {
            Entry entry = recording.next(wanted);
            if (entry == null) {
                break;
            }
            if (!warned && entry.nanos() < latestNanos) {
                warned = true;
                warnings.accept(recording.place() + ": messages are too far out of order to be sorted as they are read;"
                        + " rewrite the bag in the order of time if the map is poor.");
            }
            window.add(new Held(entry, count++, recording.progress()));
            bytes += entry.data().length + OVERHEAD_BYTES;
        }
        Held first = window.poll();
        if (first == null) {
            return null;
        }
        bytes -= first.entry().data().length + OVERHEAD_BYTES;
        latestNanos = first.entry().nanos();
        progress = Math.max(progress, first.progress());
        return first.entry();
    }

    double progress() {
        return progress;
    }
}
