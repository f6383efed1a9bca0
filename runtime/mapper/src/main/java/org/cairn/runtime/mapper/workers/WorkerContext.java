package org.cairn.runtime.mapper.workers;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Matcher;
import org.cairn.api.plugin.Options;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.cairn.runtime.mapper.graph.PathUncertainty;
import org.cairn.runtime.mapper.guard.CheckedMatcher;
import org.cairn.runtime.mapper.guard.Watchdog;
import org.jspecify.annotations.Nullable;

/** The runtime's side of one worker. */
public final class WorkerContext implements Context {
    private final RunContext runContext;
    private final Installed plugin;
    private final Map<String, String> values;
    private final Map<Role, Choice> matchersUsed = new ConcurrentHashMap<>();
    private final Queue<Matcher> matchers = new ConcurrentLinkedQueue<>();
    private final Map<Role, AtomicLong> matcherNanos =
            Map.of(Role.MATCHER, new AtomicLong(), Role.LOOP_MATCHER, new AtomicLong());
    private volatile Map<Role, Choice> lineup;
    private volatile String state = "";
    private volatile boolean starved;
    private @Nullable WorkerHandle<Backend> marginals;
    private @Nullable PathUncertainty paths;

    /** {@code lineup} is where it finds the matchers; it lacks the roles whose plug-in is missing. */
    public WorkerContext(
            RunContext runContext, Installed plugin, Map<String, String> values, Map<Role, Choice> lineup) {
        this.runContext = runContext;
        this.plugin = plugin;
        this.values = values;
        follow(lineup);
    }

    @Override
    public <A extends Annotation> A options(Class<A> type) {
        // Another version of the bundle may have had options that this one lacks.
        Map<String, String> known = new HashMap<>(values);
        known.keySet()
                .retainAll(Stream.of(type.getDeclaredMethods())
                        .map(Method::getName)
                        .toList());
        try {
            return Options.of(type, known);
        } catch (IllegalArgumentException e) {
            throw new InputException(plugin.id(), "an option cannot be read (" + e.getMessage() + ")", "Set it again.");
        }
    }

    @Override
    public long seed() {
        return runContext.seed();
    }

    @Override
    public int threads() {
        int threads = runContext.options().threads();
        return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
    }

    @Override
    public Matcher openMatcher() {
        return open(Role.MATCHER);
    }

    @Override
    public Matcher openLoopMatcher() {
        return open(Role.LOOP_MATCHER);
    }

    @Override
    public Optional<Covariance> uncertainty(MapView view, int from, int to) {
        Optional<Covariance> marginal = marginals == null
                ? Optional.empty()
                : marginals.call(
                        runContext.options().backgroundDeadlineSeconds(),
                        backend -> backend.marginal(from, to).filter(Covariance::isPositiveDefinite));
        if (marginal.isPresent()) {
            return marginal;
        }
        if (paths == null || !paths.startsAt(view, from)) {
            paths = new PathUncertainty(view, from);
        }
        return paths.to(to);
    }

    @Override
    public void inform(String message) {
        if (runContext.log().isNews(message)) {
            runContext.log().inform(plugin.id() + ": " + message);
        }
    }

    @Override
    public void warn(String message) {
        if (runContext.log().isNews(message)) {
            runContext.log().warn(plugin.id() + ": " + message);
        }
    }

    @Override
    public void state(String words) {
        state = words;
    }

    public String state() {
        return state;
    }

    @Override
    public void report(String name, double value) {
        runContext.log().report(plugin.id(), name, value);
    }

    /** Names the back-end that has just seen the view which the worker is about to get; null when that is over. */
    public void takeMarginalsFrom(@Nullable WorkerHandle<Backend> backend) {
        marginals = backend;
    }

    void follow(Map<Role, Choice> current) {
        Map<Role, Choice> slots = new HashMap<>(current);
        slots.keySet().removeIf(role -> role.kind() != Role.MATCHER);
        lineup = slots;
    }

    /** Whether the worker asked for a matcher whose plug-in is missing. */
    boolean isStarved() {
        return starved;
    }

    /** Whether every matcher that the worker has opened is the one that this line-up has. */
    boolean fits(Map<Role, Choice> other) {
        return other.entrySet().containsAll(matchersUsed.entrySet());
    }

    long nanosIn(Role matcherSlot) {
        return Objects.requireNonNull(matcherNanos.get(matcherSlot)).get();
    }

    void closeMatchers() {
        matchers.forEach(Matcher::close);
    }

    private Matcher open(Role slot) {
        Choice choice = lineup.get(slot);
        Installed matcher = choice == null ? null : choice.plugin();
        if (choice == null || matcher == null) {
            starved = choice == null;
            throw new InputException(
                    plugin.id(),
                    "it needs a " + slot.id() + ", and none is in service",
                    "Choose one that suits the input.");
        }
        matchersUsed.put(slot, choice);
        double deadline = runContext.options().backgroundDeadlineSeconds();
        Context own = new WorkerContext(runContext, matcher, choice.options(), Map.of());
        Matcher worker = Watchdog.guard(
                matcher,
                deadline,
                () -> Objects.requireNonNull((Matcher) matcher.plugin().open(own)));
        Matcher checked = new CheckedMatcher(
                matcher, deadline, worker, Objects.requireNonNull(matcherNanos.get(slot))::addAndGet);
        matchers.add(checked);
        return checked;
    }
}
