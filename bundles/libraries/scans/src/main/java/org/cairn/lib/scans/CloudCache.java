package org.cairn.lib.scans;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cairn.api.sensor.PosedScan;
import org.cairn.api.sensor.Scan;
import org.jspecify.annotations.Nullable;

/** Remembers the points of the scans that were used last, since references overlap. Not thread-safe. */
public final class CloudCache {
    /** Returns that are closer together say little more than their average, and would outvote distant ones. */
    public static final double SPACING_METRES = 0.1;

    /** How many references' worth of scans are kept. More would outlive young collections, which is costly. */
    private static final int REFERENCES_KEPT = 2;

    private static final int MAX_SCANS = 512;

    private record Entry(Scan scan, PointCloud cloud) {}

    /** By scan index, least recently used first. */
    private final Map<Integer, Entry> entries = new LinkedHashMap<>(64, 0.75f, true);

    private int capacity;
    /** Most scans are a query once and never part of a reference, so a lone one is kept only until the next. */
    private @Nullable Entry lastQuery;

    /** The scans' points in the frame that they are posed in. */
    public PointCloud points(List<PosedScan> posed) {
        capacity = Math.min(MAX_SCANS, Math.max(capacity, REFERENCES_KEPT * posed.size()));
        return PointCloud.of(posed, this::kept);
    }

    /** Like {@link #points}, but a wall that several of the scans saw counts once. */
    public PointCloud query(List<PosedScan> posed) {
        if (posed.size() == 1) {
            Entry entry = entry(posed.get(0).scan());
            lastQuery = entry;
            return PointCloud.of(posed, scan -> entry.cloud);
        }
        return posed.size() > 2 ? new Surface(points(posed)).patches() : points(posed);
    }

    private PointCloud kept(Scan scan) {
        Entry entry = entry(scan);
        entries.put(scan.index(), entry);
        if (entries.size() > capacity) {
            entries.remove(entries.keySet().iterator().next());
        }
        return entry.cloud;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing every range would cost much of what the cache saves.
    private Entry entry(Scan scan) {
        Entry known = lastQuery != null && lastQuery.scan == scan ? lastQuery : entries.get(scan.index());
        return known != null && known.scan == scan ? known : new Entry(scan, PointCloud.of(scan, SPACING_METRES));
    }
}
