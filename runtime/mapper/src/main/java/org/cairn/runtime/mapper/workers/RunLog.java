package org.cairn.runtime.mapper.workers;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Correction;
import org.cairn.api.plugin.Fix;
import org.cairn.runtime.mapper.PluginInfo;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.RunListener;
import org.cairn.runtime.mapper.Status;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.cairn.runtime.mapper.guard.PluginFailure;
import org.jspecify.annotations.Nullable;

/** What has happened in a run, for its status and its listeners. Thread-safe. */
public final class RunLog {
    private final List<RunListener> listeners = new CopyOnWriteArrayList<>();
    private volatile Consumer<RunListener.Tracked> tracker = event -> {};
    private volatile RunListener.@Nullable Tracked latest;
    private final AtomicLong used = new AtomicLong();
    private final Map<String, Long> dropped = new TreeMap<>();
    private final Deque<Status.Swap> swaps = new ArrayDeque<>();
    private final Deque<Status.Quarantine> quarantines = new ArrayDeque<>();
    private final Map<List<?>, Correction> corrections = new LinkedHashMap<>();
    private final Deque<String> warnings = new ArrayDeque<>();
    /** The warnings that hold only while their cause lasts, by that cause. */
    private final Map<Object, String> standing = new HashMap<>();

    private final Deque<String> unheard = new ArrayDeque<>();
    private final Set<String> told = new HashSet<>();
    private final Set<Long> quarantined = ConcurrentHashMap.newKeySet();
    private final Map<String, Map<String, Double>> figures = new TreeMap<>();

    /** The first listener also hears the warnings from the start of the run. */
    public synchronized void addListener(RunListener listener) {
        listeners.add(listener);
        unheard.forEach(warning -> listener.notice(true, warning));
        unheard.clear();
    }

    /** Adds a listener of the runtime's own, which leaves the early warnings to the first that a user adds. */
    public void addTracker(Consumer<RunListener.Tracked> next) {
        tracker = next;
    }

    public void removeListener(RunListener listener) {
        listeners.remove(listener);
    }

    public void tracked(RunListener.Tracked event) {
        latest = event;
        used.incrementAndGet();
        tell(listener -> listener.tracked(event));
        tracker.accept(event);
    }

    public synchronized void dropped(String reason) {
        dropped.merge(dropped.size() < Status.EVENTS_KEPT ? reason : "other", 1L, Long::sum);
    }

    public void inform(String message) {
        tell(listener -> listener.notice(false, message));
    }

    public void warn(String message) {
        synchronized (this) {
            keep(warnings, message);
            if (listeners.isEmpty()) {
                keep(unheard, message);
            }
        }
        tell(listener -> listener.notice(true, message));
    }

    /** Warns, in place of any earlier warning with this cause. */
    public void warn(Object cause, String message) {
        synchronized (this) {
            resolve(cause);
            standing.put(cause, message);
        }
        warn(message);
    }

    /** Takes a warning out of the status, since its cause is gone. */
    public synchronized void resolve(Object cause) {
        Optional.ofNullable(standing.remove(cause)).ifPresent(warnings::removeLastOccurrence);
    }

    /** False for what a plug-in has said before, as a reopened worker will. */
    synchronized boolean isNews(String message) {
        if (told.size() >= Status.EVENTS_KEPT) {
            told.clear();
        }
        return told.add(message);
    }

    public void swapped(Role role, String from, String fromVersion, String to, String toVersion, double pauseMillis) {
        int scan = (int) used();
        synchronized (this) {
            keep(swaps, new Status.Swap(scan, role, from, fromVersion.intern(), to, toVersion.intern(), pauseMillis));
        }
        String change = !from.equals(to)
                ? to + " took over from " + from
                : fromVersion.equals(toVersion)
                        ? to + " reopened"
                        : to + " " + toVersion + " took over from " + fromVersion;
        inform(role.id() + ": " + change + " at scan " + scan);
    }

    /** Announces a correction, unless it refines an earlier one. */
    public void corrected(String filter, Correction correction) {
        boolean isNew;
        synchronized (this) {
            isNew = corrections.put(
                            List.of(correction.kind(), correction.scanner(), correction.firstScan()), correction)
                    == null;
            if (corrections.size() > Status.EVENTS_KEPT) {
                corrections.remove(corrections.keySet().iterator().next());
            }
        }
        if (isNew) {
            inform(filter + ": " + correction.finding());
        }
    }

    public synchronized List<Correction> corrections() {
        return List.copyOf(corrections.values());
    }

    public void quarantine(PluginFailure failure) {
        if (quarantined.add(failure.serial())) {
            PluginInfo plugin = failure.plugin();
            Status.Quarantine event = new Status.Quarantine(
                    (int) used(), plugin.id(), plugin.version(), failure.reason(), failure.trace());
            synchronized (this) {
                keep(quarantines, event);
            }
            warn(failure.serial(), plugin.id() + " is quarantined at scan " + used() + ": " + failure.reason());
            tell(listener -> listener.quarantined(event));
        }
    }

    /** Says where the latest scan is in a map that has taken the place of the last. */
    public void remapped(MapView view, Fix fix) {
        latest = latest == null || view.scanCount() == 0 ? null : new RunListener.Tracked(view, fix, 0);
    }

    public void undone() {
        tell(RunListener::undone);
    }

    public boolean isQuarantined(Installed plugin) {
        return quarantined.contains(plugin.serial());
    }

    public void pardon(Installed plugin) {
        quarantined.remove(plugin.serial());
        resolve(plugin.serial());
    }

    synchronized void report(String plugin, String name, double value) {
        Map<String, Double> own = figures.computeIfAbsent(plugin, unused -> new TreeMap<>());
        if (own.size() < Status.EVENTS_KEPT && Double.isFinite(value)) {
            own.put(name, value);
        }
    }

    public Optional<RunListener.Tracked> latest() {
        return Optional.ofNullable(latest);
    }

    public long used() {
        return used.get();
    }

    public synchronized Map<String, Long> drops() {
        return new TreeMap<>(dropped);
    }

    public synchronized List<Status.Swap> swaps() {
        return List.copyOf(swaps);
    }

    public synchronized List<Status.Quarantine> quarantines() {
        return List.copyOf(quarantines);
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    public synchronized Map<String, Map<String, Double>> figures() {
        Map<String, Map<String, Double>> copy = new TreeMap<>();
        figures.forEach((plugin, own) -> copy.put(plugin, new TreeMap<>(own)));
        return copy;
    }

    private void tell(Consumer<RunListener> event) {
        listeners.forEach(listener -> {
            try {
                event.accept(listener);
            } catch (RuntimeException e) {
                listeners.remove(listener);
                warn("a listener failed with " + e + " and hears no more");
            }
        });
    }

    private static <T> void keep(Deque<T> events, T event) {
        events.addLast(event);
        if (events.size() > Status.EVENTS_KEPT) {
            events.removeFirst();
        }
    }
}
