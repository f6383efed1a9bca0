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
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Need;
import org.cairn.api.plugin.Progress;
import org.cairn.api.sensor.Scan;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.RunListener;
import org.cairn.runtime.mapper.Setup;
import org.cairn.runtime.mapper.Status;
import org.cairn.runtime.mapper.exploration.Exploration;
import org.cairn.runtime.mapper.exploration.Robot;
import org.cairn.runtime.mapper.guard.PluginFailure;
import org.cairn.runtime.mapper.workers.RunContext;
import org.jspecify.annotations.Nullable;

/** The inputs of a run. Those that are read side by side make one recording. Thread-safe. */
public final class Sources implements Robot {
    private final RunContext runContext;
    private final Inbox inbox;
    private final double rate;
    private final Lockstep lockstep;
    private final Queue<Setup.ScheduledSwap> swaps = new ConcurrentLinkedQueue<>();
    private final List<SourceThread> threads = new CopyOnWriteArrayList<>();
    private final AtomicBoolean talking = new AtomicBoolean();
    private final AtomicReference<RunListener.@Nullable Tracked> untold = new AtomicReference<>();
    private final AtomicInteger delivered = new AtomicInteger();
    private final Consumer<Throwable> onFault;
    private MapView recovered;
    private @Nullable RecordingInput recording;
    private int recordings;
    private boolean closed;

    /** {@code onFault} hears what broke a source. */
    public Sources(
            RunContext runContext, Inbox inbox, Exploration exploration, Setup setup, Consumer<Throwable> onFault) {
        this.runContext = runContext;
        this.inbox = inbox;
        this.onFault = onFault;
        rate = setup.rate();
        lockstep = new Lockstep(runContext, inbox, exploration, setup);
        setup.swaps().stream().filter(swap -> swap.role() == Role.SENSOR).forEach(swaps::add);
        boolean recovering =
                setup.isClocked() && setup.mode() == Mode.MAP && setup.pose().isEmpty();
        recovered = recovering ? setup.start().view() : MapView.EMPTY;
    }

    /** Reads a source beside those that are being read or, if {@code instead}, in their place. */
    public void open(List<String> parts, boolean instead) {
        String source = parts.get(0);
        long start = System.nanoTime();
        SourceReader sourceReader = new SourceReader(runContext, parts);
        lockstep.requireDrivable(sourceReader);
        synchronized (this) {
            if (closed) {
                sourceReader.close();
                return;
            }
            List<SourceThread> old = List.copyOf(threads);
            boolean fresh = recording == null || instead || isOver();
            if (recording == null || fresh) {
                recording = new RecordingInput(recordings++, source, recovered);
                recovered = MapView.EMPTY;
            }
            SourceThread thread =
                    new SourceThread(sourceReader, recording.normaliser, fresh ? 0 : old.size(), rate, recording);
            threads.add(thread);
            if (fresh && !old.isEmpty()) {
                old.forEach(SourceThread::stop);
                threads.removeAll(old);
                double millis = (System.nanoTime() - start) / 1e6;
                runContext
                        .log()
                        .swapped(
                                Role.SENSOR,
                                old.get(0).sourceReader().plugin().id(),
                                old.get(0).sourceReader().plugin().version(),
                                sourceReader.plugin().id(),
                                sourceReader.plugin().version(),
                                millis);
            }
            thread.start();
        }
    }

    /** Whether no source will give another scan. */
    public boolean isOver() {
        return threads.stream().allMatch(SourceThread::isOver);
    }

    /** The same, unless a plug-in is installed for one. */
    public boolean isSilent() {
        return threads.stream()
                .allMatch(thread -> thread.isOver() || thread.sourceReader().lacksPlugin());
    }

    public boolean anyLive() {
        return threads.stream().anyMatch(thread -> thread.sourceReader().isLive());
    }

    public double progress() {
        return threads.stream()
                .mapToDouble(
                        thread -> thread.isOver() ? 1 : thread.sourceReader().progress())
                .min()
                .orElse(Double.NaN);
    }

    public List<Status.SensorStatus> status() {
        return threads.stream().map(SourceThread::status).toList();
    }

    /** Reopens the sensors whose bundle or options have changed. */
    public void pluginsChanged() {
        threads.forEach(thread -> thread.sourceReader().pluginsChanged());
    }

    public synchronized void close() {
        closed = true;
        threads.forEach(SourceThread::stop);
    }

    @Override
    public boolean canDrive() {
        return robot().isPresent();
    }

    @Override
    public Progress drive(MapView view, @Nullable Pose goal) {
        return robot().map(reader -> reader.drive(view, goal)).orElse(Progress.NO_GOAL);
    }

    private Optional<SourceReader> robot() {
        return threads.stream()
                .map(SourceThread::sourceReader)
                .filter(SourceReader::canDrive)
                .findFirst();
    }

    /** Shows the map to live sensors, unless they are still busy with an earlier one. */
    public void mapped(RunListener.Tracked event) {
        if (anyLive()) {
            untold.set(event);
            tell();
        }
    }

    /** Views that come while a sensor is busy are skipped, but never the last. */
    private void tell() {
        if (untold.get() != null && !talking.getAndSet(true)) {
            Future<?> unused = runContext
                    .watchdog()
                    .submit(() -> {
                        Optional<RunListener.Tracked> event = Optional.ofNullable(untold.getAndSet(null));
                        threads.stream()
                                .map(SourceThread::sourceReader)
                                .filter(SourceReader::isLive)
                                .forEach(sourceReader -> event.ifPresent(sourceReader::mapped));
                        return event;
                    })
                    .whenComplete((shown, thrown) -> {
                        if (thrown instanceof PluginFailure overrun) {
                            runContext.log().quarantine(overrun);
                            pluginsChanged();
                        }
                        talking.set(false);
                        tell();
                    });
        }
    }

    /** One recording in the making. */
    private final class RecordingInput implements SourceThread.Outlet {
        private final Normaliser normaliser = new Normaliser(runContext);
        private final Overlap overlap;
        private volatile int number;
        private final String source;

        RecordingInput(int number, String source, MapView recovered) {
            this.number = number;
            this.source = source;
            overlap = new Overlap(recovered);
        }

        @Override
        public boolean isMapped(Scan scan) {
            return overlap.contains(scan);
        }

        @Override
        public void deliver(SourceThread thread, Scan scan, Set<Need> offered, long dueNanos, Arrival.Pace pace)
                throws InterruptedException {
            Setup.ScheduledSwap swap = swaps.peek();
            if (swap != null && swap.scan() <= delivered.get() && !thread.isStopped() && swaps.remove(swap)) {
                open(List.of(swap.id()), true);
                return;
            }
            delivered.incrementAndGet();
            Arrival.Origin origin =
                    new Arrival.Origin(number, source, thread.sourceReader().plugin(), overlap.isComplete());
            inbox.put(new Arrival(scan, origin, offered, dueNanos, pace), thread::isStopped);
            lockstep.afterScan(thread);
        }

        @Override
        public boolean isSteered(SourceReader reader) {
            return lockstep.holds(reader);
        }

        @Override
        public Normaliser restart() {
            synchronized (Sources.this) {
                number = recordings++;
            }
            return new Normaliser(runContext);
        }

        @Override
        public void broke(Throwable fault) {
            onFault.accept(fault);
        }
    }
}
