package org.cairn.runtime.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/** Which submaps the scans tie together, and over how many metres. Error builds up only along these ties. */
final class Connections {
    private record Tie(int to, double metres) {}

    private final List<List<Tie>> ties;

    Connections(int submaps) {
        ties = Stream.<List<Tie>>generate(ArrayList::new).limit(submaps).toList();
    }

    void add(Submap a, Submap b, double metres) {
        ties.get(a.number).add(new Tie(b.number, metres));
        ties.get(b.number).add(new Tie(a.number, metres));
    }

    /** The shortest way to each submap, or infinity. */
    double[] metresFrom(Submap start) {
        double[] metres = new double[ties.size()];
        Arrays.fill(metres, Double.POSITIVE_INFINITY);
        PriorityQueue<Tie> open = new PriorityQueue<>(Comparator.comparingDouble(Tie::metres));
        metres[start.number] = 0;
        for (Tie at = new Tie(start.number, 0); at != null; at = open.poll()) {
            for (Tie tie : ties.get(at.to())) {
                if (at.metres() + tie.metres() < metres[tie.to()]) {
                    metres[tie.to()] = at.metres() + tie.metres();
                    open.add(new Tie(tie.to(), metres[tie.to()]));
                }
            }
        }
        return metres;
    }
}
