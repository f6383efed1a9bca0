package org.cairn.runtime.mapper.guard;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongConsumer;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.Match;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.sensor.PosedScan;
import org.cairn.runtime.mapper.catalogue.Installed;

/** A matcher whose faults are blamed on it, and not on the plug-in that uses it. */
public final class CheckedMatcher implements Matcher {
    private static final double WILD_METRES = 10;
    private static final double WILD_SIGMAS = 6;

    private final Installed plugin;
    private final double deadlineSeconds;
    private final Matcher matcher;
    private final LongConsumer spentNanos;
    private final AtomicBoolean closed = new AtomicBoolean();

    public CheckedMatcher(Installed plugin, double deadlineSeconds, Matcher matcher, LongConsumer spentNanos) {
        this.plugin = plugin;
        this.deadlineSeconds = deadlineSeconds;
        this.matcher = matcher;
        this.spentNanos = spentNanos;
    }

    @Override
    public Target prepare(List<PosedScan> reference) {
        Target target = call(() -> Objects.requireNonNull(matcher.prepare(reference)));
        return (query, guess, uncertainty) -> {
            if (!guess.isFinite()) {
                throw new IllegalArgumentException("The guess for a match is not finite: " + guess);
            }
            return call(() -> target.match(query, guess, uncertainty).map(match -> checked(match, guess, uncertainty)));
        };
    }

    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            matcher.close();
        }
    }

    private <T> T call(Callable<T> call) {
        long start = System.nanoTime();
        try {
            return Watchdog.guard(plugin, deadlineSeconds, call);
        } finally {
            spentNanos.accept(System.nanoTime() - start);
        }
    }

    private Match checked(Match match, Pose guess, Covariance uncertainty) {
        if (!match.pose().isFinite()
                || !match.covariance().isPositiveDefinite()
                || !(match.score() >= 0 && match.score() <= 1)) {
            throw new PluginFailure(plugin, "its result is not finite or not in range: " + match);
        }
        if (match.pose().distanceTo(guess) > WILD_METRES + WILD_SIGMAS * uncertainty.largestSigma()) {
            throw new PluginFailure(plugin, "it matched at " + match.pose() + ", far outside the window at " + guess);
        }
        return match;
    }
}
