package org.cairn.sensors.rosbag;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Puts messages back into the order of their recording times, since chunks need not be in it, but never across a step of
 * the recorder's clock. Memory is bounded.
 */
final class TimeOrder {
    private static final long WINDOW_BYTES = 32 << 20;
    private static final int OVERHEAD_BYTES = 100;

    /** A message, with its number and the share of the recording that had been read at it. */
    private record Held(Entry entry, long number, double progress) {}

    private final Recording recording;
    private final Predicate<Channel> wanted;
    private final Predicate<Channel> witness;
    private final Consumer<String> warnings;
    private final ClockSteps clock = new ClockSteps();
    /** What came before the latest step of the clock, in order. */
    private final Queue<Held> settled = new ArrayDeque<>();

    private final PriorityQueue<Held> window = new PriorityQueue<>(
            Comparator.comparingLong((Held held) -> held.entry().nanos()).thenComparingLong(Held::number));
    private long bytes;
    private long count;
    private long latestNanos = Long.MIN_VALUE;
    private boolean warned;
    /** Whether a message came too late to be sorted in; the next scan tells if a step of the clock explains it. */
    private boolean late;

    private int steps;
    private volatile double progress;

    TimeOrder(Recording recording, Predicate<Channel> wanted, Predicate<Channel> witness, Consumer<String> warnings) {
        this.recording = recording;
        this.wanted = wanted;
        this.witness = witness;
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
            late |= entry.nanos() < latestNanos;
            clock.observe(count, entry.nanos(), witness.test(entry.channel()), recording.chunk(), latestNanos)
                    .ifPresent(this::settleBefore);
            if (!warned && late && witness.test(entry.channel())) {
                warned = true;
                warnings.accept(recording.place() + ": messages are too far out of order to be sorted as they are read;"
                        + " rewrite the bag in the order of time if the map is poor.");
            }
            window.add(new Held(entry, count++, recording.progress()));
            bytes += entry.data().length + OVERHEAD_BYTES;
        }
        if (latestNanos == Long.MIN_VALUE && settled.isEmpty()) {
            clock.stranded().ifPresent(this::settleBefore);
        }
        boolean beforeStep = !settled.isEmpty();
        Held first = beforeStep ? settled.poll() : window.poll();
        if (first == null) {
            return null;
        }
        bytes -= first.entry().data().length + OVERHEAD_BYTES;
        latestNanos = beforeStep ? latestNanos : first.entry().nanos();
        progress = Math.max(progress, first.progress());
        return first.entry();
    }

    private void settleBefore(ClockSteps.Fall step) {
        List<Held> after = new ArrayList<>();
        for (Held held = window.poll(); held != null; held = window.poll()) {
            (held.number() < step.number() ? settled : after).add(held);
        }
        window.addAll(after);
        latestNanos = Long.MIN_VALUE;
        late = false;
        if (steps++ == 0) {
            warnings.accept(String.format(
                    Locale.ROOT,
                    "%s: the recorder's clock steps back by %.2f s, so messages are taken in the order in which they were written.",
                    recording.place(),
                    step.nanos() / 1e9));
        }
    }

    double progress() {
        return progress;
    }
}
