package org.cairn.runtime.quality;

import java.util.ArrayList;
import java.util.List;
import org.cairn.api.geometry.Pose;

/** What some consecutive samples agree on, in the frame of the middle one. People and the robot's body drop out. */
final class Submap {
    private static final double METRES = 4;
    private static final int MOST_SAMPLES = 12;
    private static final double SAME_SURFACE_METRES = 0.08;

    final int number;
    /** Whether it goes on from the submap before it. */
    final boolean continues;

    final List<Sample> samples;
    final Sample middle;
    final Surfels surfels;
    /** See {@link Surfels#holding}. */
    final int holding;

    private Submap(int number, boolean continues, List<Sample> samples) {
        this.number = number;
        this.continues = continues;
        this.samples = samples;
        middle = samples.get(samples.size() / 2);
        surfels = fuse();
        holding = surfels.holding(i -> true);
    }

    static List<Submap> of(List<List<Sample>> chains) {
        List<Submap> submaps = new ArrayList<>();
        for (List<Sample> chain : chains) {
            for (int first = 0, end; first < chain.size(); first = end) {
                end = first + 1;
                while (end < chain.size()
                        && ((end - first < MOST_SAMPLES && chain.get(end).metres - chain.get(first).metres < METRES)
                                || chain.size() - end < 3)) {
                    end++;
                }
                submaps.add(new Submap(submaps.size(), first > 0, chain.subList(first, end)));
            }
        }
        return submaps;
    }

    Pose pose() {
        return middle.pose;
    }

    Problem.Scans scans() {
        return new Problem.Scans(
                samples.get(0).scan.index(),
                samples.get(samples.size() - 1).scan.index());
    }

    private Surfels fuse() {
        Surfels all = new Surfels(
                samples.stream().mapToInt(sample -> sample.surfels.count).sum());
        // For each of those: how often it was seen, and the sums of the normals and of the offsets along its own.
        float[] sums = new float[4 * all.x.length];
        for (Sample sample : samples) {
            Transform into = new Transform(pose().between(sample.pose));
            Surfels own = sample.surfels;
            int earlier = all.count;
            for (int i = 0; i < own.count; i++) {
                into.apply(own, i);
                int same = all.nearest(into.x, into.y, into.normalX, into.normalY);
                if (same < 0
                        || same >= earlier
                        || Math.abs(all.offset(same, into.x, into.y)) > SAME_SURFACE_METRES
                        || all.aside(same, into.x, into.y) > 0.75 * Surfels.SPACING_METRES) {
                    same = all.count;
                    all.add(into.x, into.y, into.normalX, into.normalY);
                }
                sums[4 * same]++;
                sums[4 * same + 1] += (float) into.normalX;
                sums[4 * same + 2] += (float) into.normalY;
                sums[4 * same + 3] += (float) all.offset(same, into.x, into.y);
            }
        }
        int kept = 0;
        for (int i = 0; i < all.count; i++) {
            kept += sums[4 * i] > 1 ? 1 : 0;
        }
        Surfels lasting = new Surfels(kept);
        for (int i = 0; i < all.count; i++) {
            if (sums[4 * i] > 1) {
                double offset = sums[4 * i + 3] / sums[4 * i];
                lasting.add(
                        all.x[i] + offset * all.normalX[i],
                        all.y[i] + offset * all.normalY[i],
                        sums[4 * i + 1],
                        sums[4 * i + 2]);
            }
        }
        return lasting;
    }
}
