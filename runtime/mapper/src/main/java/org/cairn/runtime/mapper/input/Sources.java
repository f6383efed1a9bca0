package org.cairn.runtime.mapper.input;

import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Need;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Setup;
import org.cairn.runtime.mapper.Status;
import org.cairn.runtime.mapper.casting.Stage;
import org.cairn.runtime.mapper.guard.PluginFailure;
import org.jspecify.annotations.Nullable;

/** The inputs of a run. Those that are read side by side make one recording. Thread-safe. */
public final class Sources {
    private final Stage stage;
    private final Inbox inbox;
    private final double rate;
    private final Queue<Setup.ScheduledSwap> swaps = new ConcurrentLinkedQueue<>();
    private final List<Feed> feeds = new CopyOnWriteArrayList<>();
    private final AtomicBoolean talking = new AtomicBoolean();
    private final AtomicReference<@Nullable MapView> untold = new AtomicReference<>();
    private final AtomicInteger delivered = new AtomicInteger();
    private final Consumer<Throwable> onFault;
    private MapView recovered;
    private @Nullable Take take;
    private int takes;
    private boolean closed;

    /** {@code onFault} hears what broke a source. */
    public Sources(Stage stage, Inbox inbox, Setup setup, Consumer<Throwable> onFault) {
        this.stage = stage;
        this.inbox = inbox;
        this.onFault = onFault;
        rate = setup.rate();
        setup.swaps().stream().filter(swap -> swap.role() == Role.SENSOR).forEach(swaps::add);
        boolean recovering =
                setup.isClocked() && setup.mode() == Mode.MAP && setup.pose().isEmpty();
        recovered = recovering ? setup.start().view() : MapView.EMPTY;
    }

    /** Reads a source beside those that are being read or, if {@code instead}, in their place. */
    public void open(String source, boolean instead) {
        long start = System.nanoTime();
        Tap tap = new Tap(stage, source);
        synchronized (this) {
            if (closed) {
                tap.close();
                return;
            }
            List<Feed> old = List.copyOf(feeds);
            boolean fresh = take == null || instead || isOver();
            if (take == null || fresh) {
                take = new Take(takes++, source, recovered);
                recovered = MapView.EMPTY;
            }
            Feed feed = new Feed(tap, take.normaliser, fresh ? 0 : old.size(), rate, take);
            feeds.add(feed);
            if (fresh && !old.isEmpty()) {
                old.forEach(Feed::stop);
                feeds.removeAll(old);
                double millis = (System.nanoTime() - start) / 1e6;
                stage.ledger()
                        .swapped(
                                Role.SENSOR,
                                old.get(0).tap().plugin().id(),
                                tap.plugin().id(),
                                millis);
            }
            feed.start();
        }
    }

    /** Whether no source will give another scan. */
    public boolean isOver() {
        return feeds.stream().allMatch(Feed::isOver);
    }

    public boolean anyLive() {
        return feeds.stream().anyMatch(feed -> feed.tap().isLive());
    }

    public double progress() {
        return feeds.stream()
                .mapToDouble(feed -> feed.isOver() ? 1 : feed.tap().progress())
                .min()
                .orElse(Double.NaN);
    }

    public List<Status.SensorStatus> status() {
        return feeds.stream().map(Feed::status).toList();
    }

    /** Reopens the sensors whose bundle or options have changed. */
    public void pluginsChanged() {
        feeds.forEach(feed -> feed.tap().pluginsChanged());
    }

    public synchronized void close() {
        closed = true;
        feeds.forEach(Feed::stop);
    }

    /** Shows the map to live sensors, unless they are still busy with an earlier one. */
    public void mapped(MapView view) {
        if (anyLive()) {
            untold.set(view);
            tell();
        }
    }

    /** Views that come while a sensor is busy are skipped, but never the last. */
    private void tell() {
        if (untold.get() != null && !talking.getAndSet(true)) {
            Future<?> unused = stage.watchdog()
                    .submit(() -> {
                        Optional<MapView> view = Optional.ofNullable(untold.getAndSet(null));
                        feeds.stream().map(Feed::tap).filter(Tap::isLive).forEach(tap -> view.ifPresent(tap::mapped));
                        return view;
                    })
                    .whenComplete((shown, thrown) -> {
                        if (thrown instanceof PluginFailure overrun) {
                            stage.ledger().quarantine(overrun);
                            pluginsChanged();
                        }
                        talking.set(false);
                        tell();
                    });
        }
    }

    /** One recording in the making. */
    private final class Take implements Feed.Outlet {
        private final Normaliser normaliser = new Normaliser(stage);
        private final Overlap overlap;
        private final int number;
        private final String source;

        Take(int number, String source, MapView recovered) {
            this.number = number;
            this.source = source;
            overlap = new Overlap(recovered);
        }

        @Override
        public boolean isMapped(Scan scan) {
            return overlap.contains(scan);
        }

        @Override
        public void deliver(Feed feed, Scan scan, Set<Need> offered, long dueNanos, Arrival.Pace pace)
                throws InterruptedException {
            Setup.ScheduledSwap swap = swaps.peek();
            if (swap != null && swap.scan() <= delivered.get() && !feed.isStopped() && swaps.remove(swap)) {
                open(swap.id(), true);
                return;
            }
            delivered.incrementAndGet();
            Arrival.Origin origin =
                    new Arrival.Origin(number, source, feed.tap().plugin(), overlap.isComplete());
            inbox.put(new Arrival(scan, origin, offered, dueNanos, pace), feed::isStopped);
        }

        @Override
        public void broke(Throwable fault) {
            onFault.accept(fault);
        }
    }
}
