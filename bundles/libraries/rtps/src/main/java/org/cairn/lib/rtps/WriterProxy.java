package org.cairn.lib.rtps;

import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * What a reader keeps for one remote writer. It delivers in order: all samples if it is reliable, else those that come.
 */
final class WriterProxy {
    private static final long PROMPT_NANOS = 500_000_000;
    private static final int MAX_NACK_FRAGS = 16;
    /** A best-effort sample that this many others have overtaken will never be whole. */
    private static final int MAX_OVERTAKEN = 4;

    private static final Submessage.Data SKIPPED = new Submessage.Data(0, new ParameterList(), new byte[0]);

    private final int reader;
    private final PacketWriter.Route route;
    private final boolean reliable;
    private final int maxSampleBytes;
    private final PacketWriter out;
    private final NavigableMap<Long, Submessage.Data> early = new TreeMap<>();
    private final NavigableMap<Long, Reassembly> partial = new TreeMap<>();
    private long next = 1;
    private int lastHeartbeat = Integer.MIN_VALUE;
    private int prompts;
    private long lastPrompt = System.nanoTime() - PROMPT_NANOS;

    WriterProxy(int reader, PacketWriter.Route route, boolean reliable, int maxSampleBytes, PacketWriter out) {
        this.reader = reader;
        this.route = route;
        this.reliable = reliable;
        this.maxSampleBytes = maxSampleBytes;
        this.out = out;
    }

    /** {@code oversized} hears of a sample that is skipped for its size. */
    void take(Submessage content, Consumer<Sample> samples, Runnable oversized) {
        if (content instanceof Submessage.Data data && isWanted(data.sequence())) {
            complete(data.sequence(), data.payload().length <= maxSampleBytes ? data : skipped(oversized));
        } else if (content instanceof Submessage.DataFrag part && isWanted(part.sequence())) {
            if (part.sampleBytes() > maxSampleBytes) {
                complete(part.sequence(), skipped(oversized));
            } else {
                Reassembly sample = partial.computeIfAbsent(part.sequence(), first -> new Reassembly(part));
                sample.add(part);
                sample.whole(part.sequence()).ifPresent(data -> complete(part.sequence(), data));
                if (!reliable && partial.size() > MAX_OVERTAKEN) {
                    partial.pollFirstEntry();
                } else if (partial.size() > NumberSet.SPAN) {
                    shed();
                }
            }
        } else if (reliable && content instanceof Submessage.Gap gap) {
            if (gap.first() <= next) {
                giveUpBefore(gap.rest().base(), samples);
            }
            LongStream.concat(
                            LongStream.range(gap.first(), gap.rest().base()).limit(NumberSet.SPAN),
                            gap.rest().numbers())
                    .filter(this::isWanted)
                    .forEach(number -> complete(number, SKIPPED));
        } else if (reliable && content instanceof Submessage.Heartbeat beat && beat.count() != lastHeartbeat) {
            lastHeartbeat = beat.count();
            giveUpBefore(beat.first(), samples);
            answer(beat);
        }
        giveUpBefore(reliable || early.isEmpty() ? next : early.firstKey(), samples);
    }

    /**
     * Asks for a first heartbeat, in case the writer had matched this reader and fallen silent before it was known
     * here.
     */
    void pump(long now) {
        if (reliable && lastHeartbeat == Integer.MIN_VALUE && now - lastPrompt >= PROMPT_NANOS) {
            lastPrompt = now + Math.min(prompts++, 20) * PROMPT_NANOS;
            out.add(reader, route, new Submessage.AckNack(new NumberSet(next, new BitSet()), out.nextCount(), false));
        }
    }

    long heldBytes() {
        long bytes = 0;
        for (Submessage.Data data : early.values()) {
            bytes += data.payload().length + data.inlineQos().bytes() + Reassembly.OVERHEAD_BYTES;
        }
        for (Reassembly sample : partial.values()) {
            bytes += sample.heldBytes();
        }
        return bytes;
    }

    /** Lets go of the newest sample that is held. A reliable writer sends it again. */
    void shed() {
        boolean wholeIsNewest = partial.isEmpty() || (!early.isEmpty() && early.lastKey() > partial.lastKey());
        (wholeIsNewest ? early : partial).pollLastEntry();
    }

    private static Submessage.Data skipped(Runnable oversized) {
        oversized.run();
        return SKIPPED;
    }

    private boolean isWanted(long number) {
        return number >= next && !early.containsKey(number);
    }

    private void complete(long number, Submessage.Data data) {
        partial.remove(number);
        early.put(number, data);
        if (early.size() + partial.size() > NumberSet.SPAN) {
            shed();
        }
    }

    /** Delivers what is held below that number, and all that then follows on. */
    private void giveUpBefore(long number, Consumer<Sample> samples) {
        next = Math.max(next, number);
        while (!early.isEmpty() && early.firstKey() <= next) {
            Map.Entry<Long, Submessage.Data> first = early.pollFirstEntry();
            next = Math.max(next, first.getKey() + 1);
            Submessage.Data data = first.getValue();
            if (data.sequence() > 0) {
                samples.accept(new Sample(route.guid(), data.sequence(), data.inlineQos(), data.payload()));
            }
        }
        partial.headMap(next).clear();
    }

    private void answer(Submessage.Heartbeat beat) {
        if (!beat.isFinal() || next <= beat.last()) {
            NumberSet missing =
                    NumberSet.of(next, beat.last(), number -> isWanted(number) && !partial.containsKey(number));
            out.add(reader, route, new Submessage.AckNack(missing, out.nextCount(), true));
            partial.headMap(beat.last(), true).entrySet().stream()
                    .flatMap(sample -> sample.getValue().missing(MAX_NACK_FRAGS).stream()
                            .map(set -> new Submessage.NackFrag(sample.getKey(), set, out.nextCount())))
                    .limit(MAX_NACK_FRAGS)
                    .forEach(nack -> out.add(reader, route, nack));
        }
    }
}
