package org.cairn.lib.rtps;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** The fragments of one sample. Memory follows what has come, never what the sample's size is said to be. */
final class Reassembly {
    /** Roughly what keeping a piece costs, beyond its bytes. */
    static final int OVERHEAD_BYTES = 100;

    private final int fragmentBytes;
    private final int sampleBytes;
    private final NavigableMap<Integer, byte[]> fragments = new TreeMap<>();
    private ParameterList inlineQos = new ParameterList();

    Reassembly(Submessage.DataFrag first) {
        fragmentBytes = first.fragmentBytes();
        sampleBytes = first.sampleBytes();
    }

    void add(Submessage.DataFrag part) {
        if (part.fragmentBytes() == fragmentBytes && part.sampleBytes() == sampleBytes) {
            inlineQos = part.inlineQos().isEmpty() ? inlineQos : part.inlineQos();
            for (int at = 0, number = part.first(); at < part.bytes().length; at += fragmentBytes, number++) {
                fragments.put(
                        number,
                        Arrays.copyOfRange(part.bytes(), at, Math.min(part.bytes().length, at + fragmentBytes)));
            }
        }
    }

    long heldBytes() {
        return (long) fragments.size() * (fragmentBytes + OVERHEAD_BYTES) + inlineQos.bytes();
    }

    /** The first few stretches that lack something. */
    List<NumberSet> missing(int mostSets) {
        List<NumberSet> sets = new ArrayList<>();
        for (int number = 1; number <= count() && sets.size() < mostSets; number++) {
            if (!fragments.containsKey(number)) {
                sets.add(NumberSet.of(number, count(), fragment -> !fragments.containsKey((int) fragment)));
                number += NumberSet.SPAN - 1;
            }
        }
        return sets;
    }

    Optional<Submessage.Data> whole(long sequence) {
        if (fragments.size() < count()) {
            return Optional.empty();
        }
        ByteBuffer payload = ByteBuffer.allocate(sampleBytes);
        fragments.values().forEach(payload::put);
        return Optional.of(new Submessage.Data(sequence, inlineQos, payload.array()));
    }

    private int count() {
        return (sampleBytes - 1) / fragmentBytes + 1;
    }
}
