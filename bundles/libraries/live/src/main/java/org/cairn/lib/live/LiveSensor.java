package org.cairn.lib.live;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.Fix;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Sensor;
import org.cairn.api.plugin.Source;
import org.cairn.api.sensor.Reading;
import org.cairn.lib.text.Failures;
import org.jspecify.annotations.Nullable;

/** A sensor that keeps a device connected, trying again at growing intervals for as long as it is allowed to. */
public final class LiveSensor<D extends Device> implements Sensor {
    private static final long FIRST_PAUSE_MILLIS = 100;
    private static final long LONGEST_PAUSE_MILLIS = 5000;

    /** Tells a device of the map, and of the latest scan's place in it. */
    public interface MapListener<D> {
        void mapped(D device, MapView view, Fix fix);
    }

    private final Context context;
    private final double giveUpSeconds;
    private final Function<Source, D> devices;
    private final MapListener<D> listener;
    private volatile @Nullable D device;
    private String name = "";
    private boolean connected;
    private boolean delivering;
    private boolean everDelivered;
    private int failures;
    private int outages;
    private long outageStartNanos;

    /**
     * Makes a sensor that has not started.
     *
     * @param giveUpSeconds how long a device may be out of reach before the recording ends; 0 is for ever
     * @param devices makes the device for an address without touching it, or refuses the address
     * @param listener hears of the map, on another thread
     */
    public LiveSensor(Context context, double giveUpSeconds, Function<Source, D> devices, MapListener<D> listener) {
        this.context = context;
        this.giveUpSeconds = giveUpSeconds;
        this.devices = devices;
        this.listener = listener;
    }

    /** A sensor whose device has no use for the map. */
    public static Sensor of(Context context, double giveUpSeconds, Function<Source, Device> devices) {
        return new LiveSensor<>(context, giveUpSeconds, devices, (device, view, fix) -> {});
    }

    /** Whether a source is an address with one of these schemes. */
    public static boolean hasScheme(Source source, String... schemes) {
        return source.address()
                .filter(address -> Arrays.stream(schemes).anyMatch(address.getScheme()::equalsIgnoreCase))
                .isPresent();
    }

    @Override
    public void start(Source source) {
        name = source.name();
        device = devices.apply(source);
        context.state("connecting");
    }

    @Override
    public @Nullable Reading read() throws InterruptedException {
        D started = Objects.requireNonNull(device, "The sensor has not been started");
        while (true) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            try {
                if (!connected) {
                    started.connect();
                    connected = true;
                }
                Reading reading = started.read();
                if (!delivering && reading instanceof Reading.Ranges) {
                    delivering = true;
                    everDelivered = true;
                    failures = 0;
                    context.state("scanning");
                }
                return reading;
            } catch (IOException failure) {
                connected = false;
                delivering = false;
                started.disconnect();
                if (!waitToRetry(failure)) {
                    return null;
                }
            }
        }
    }

    @Override
    public boolean isLive() {
        return true;
    }

    @Override
    public void mapped(MapView view, Fix fix) {
        D started = device;
        if (started != null) {
            listener.mapped(started, view, fix);
        }
    }

    @Override
    public void close() {
        D started = device;
        if (started != null) {
            started.disconnect();
        }
    }

    private boolean waitToRetry(IOException failure) throws InterruptedException {
        String reason = Failures.reason(failure);
        context.state((everDelivered ? "reconnecting: " : "connecting: ") + reason);
        if (failures == 0) {
            outageStartNanos = System.nanoTime();
            context.report("outages", ++outages);
            // A loose cable must not fill the report.
            if (Integer.bitCount(outages) == 1) {
                context.warn(name + ": " + reason + "; trying again.");
            }
        }
        if (giveUpSeconds > 0 && (System.nanoTime() - outageStartNanos) / 1e9 >= giveUpSeconds) {
            if (!everDelivered) {
                String remedy = failure instanceof Outage known
                        ? known.remedy()
                        : "Check the address, the cable and the power.";
                throw new InputException(name, reason, remedy, failure);
            }
            context.inform(name + ": out of reach for " + giveUpSeconds + " s, so the recording ends.");
            return false;
        }
        Thread.sleep(Math.min(LONGEST_PAUSE_MILLIS, FIRST_PAUSE_MILLIS << Math.min(failures++, 10)));
        return true;
    }
}
