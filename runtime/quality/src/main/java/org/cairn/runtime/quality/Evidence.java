package org.cairn.runtime.quality;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the checks of one map have gathered. */
final class Evidence {
    final List<Finding> findings = new ArrayList<>();
    /** The errors in metres between views that follow each other. */
    private final DoubleSummaryStatistics local = new DoubleSummaryStatistics();
    /** Those between two passes of one place. */
    final DoubleSummaryStatistics revisits = new DoubleSummaryStatistics();

    private @Nullable Finding worstFit;
    private final int firstScan;

    /** Only views from this scan on count for the error. */
    Evidence(int firstScan) {
        this.firstScan = firstScan;
    }

    boolean counts(Problem.Scans scans) {
        return scans.last() >= firstScan;
    }

    long steps() {
        return local.getCount();
    }

    /** Takes the outcome of comparing two views, whose {@code metres} is their error. */
    void compared(Finding fit) {
        if (!counts(fit.scans())) {
            return;
        }
        (fit.kind() == Problem.Kind.TRACKING ? local : revisits).accept(fit.metres());
        worstFit = worstFit == null || fit.metres() > worstFit.metres() ? fit : worstFit;
        if (fit.weight() > 0) {
            findings.add(fit);
        }
    }

    Optional<Finding> worstFit() {
        return Optional.ofNullable(worstFit);
    }

    double errorMetres() {
        return revisits.getCount() == 0 ? local.getAverage() : (local.getAverage() + revisits.getAverage()) / 2;
    }
}
