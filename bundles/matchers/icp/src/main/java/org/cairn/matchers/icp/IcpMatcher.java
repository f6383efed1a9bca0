package org.cairn.matchers.icp;

import java.util.List;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.PosedScan;
import org.cairn.lib.scans.Aligner;
import org.cairn.lib.scans.CloudCache;
import org.cairn.lib.scans.Surface;

/** Fuses the reference into a surface, and aligns each query with it from the guess. */
final class IcpMatcher implements Matcher {
    private final CloudCache clouds = new CloudCache();
    private final Aligner aligner;

    IcpMatcher(IcpOptions options) {
        aligner = new Aligner(options.outlierMetres(), options.maxIterations());
    }

    @Override
    public Target prepare(List<PosedScan> reference) {
        Surface surface = new Surface(clouds.points(reference));
        return (query, guess, uncertainty) -> aligner.align(surface, clouds.query(query), guess, uncertainty);
    }
}
