package org.cairn.lib.ros;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Finds publishers whose clock is not the scanner's, by how far their stamps are ahead of their arrival. That lead
 * drifts under a simulated clock, so each scan is compared only with what came just before it.
 */
final class ClockOffsets {
    private static final int MAX_PAIRS = 10_000;
    private static final int SAMPLES = 21;
    /** Two stamps that arrive together but differ by more than this come from clocks that were not synchronised. */
    private static final double CLOCKS_DIFFER_SECONDS = 1;

    private record Pair(String scanTopic, String publisher) {}

    private record Lead(double seconds, long number) {}

    private final Map<String, Lead> leads = new HashMap<>();
    private final Map<String, Long> previousScans = new HashMap<>();
    private long count;
    private final Map<Pair, List<Double>> offsets = new HashMap<>();

    void note(String publisher, Envelope envelope, double stamp) {
        if (leads.size() < MAX_PAIRS) {
            leads.put(publisher, new Lead(envelope.timeOf(stamp) - envelope.received(), ++count));
        }
    }

    void noteScan(Envelope envelope, double stamp) {
        long previous = Objects.requireNonNullElse(previousScans.put(envelope.topic(), count), 0L);
        leads.forEach((publisher, lead) -> {
            if (lead.number() > previous && offsets.size() < MAX_PAIRS) {
                List<Double> samples =
                        offsets.computeIfAbsent(new Pair(envelope.topic(), publisher), first -> new ArrayList<>());
                if (samples.size() < SAMPLES) {
                    samples.add(envelope.timeOf(stamp) - envelope.received() - lead.seconds());
                    Collections.sort(samples);
                }
            }
        });
    }

    /** Seconds that put a publisher's stamps on a scanner's clock; zero if the two share one. */
    double shift(String scanTopic, String publisher) {
        List<Double> samples = offsets.getOrDefault(new Pair(scanTopic, publisher), List.of(0.0));
        double median = samples.get(samples.size() / 2);
        return Math.abs(median) > CLOCKS_DIFFER_SECONDS ? median : 0;
    }
}
