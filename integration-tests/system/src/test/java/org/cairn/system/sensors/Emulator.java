package org.cairn.system.sensors;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.cairn.sensors.simulator.Moment;

/**
 * A scanner on a loopback socket that plays a simulated run, faster than real time. It splits what it sends at random,
 * adds noise bytes, drops the connection once in mid-scan, and hangs up on every call after the end of the run.
 */
abstract class Emulator implements AutoCloseable {
    private static final int SCANS_BETWEEN_NOISE = 17;
    private static final int SCANS_LOST = 2;

    private final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    private final Thread thread = new Thread(this::serve, "emulator");
    private final Random random = new Random(1);
    private final List<Moment> run;
    private final AtomicInteger next = new AtomicInteger();
    private volatile long millisPerScanAfterTheDrop;
    private volatile boolean off;
    private boolean dropped;

    Emulator(List<Moment> run) throws IOException {
        this.run = run;
    }

    /** Answers requests until one starts the scans; false if the driver has gone. */
    abstract boolean awaitStart(InputStream in, OutputStream out) throws IOException;

    abstract byte[] encode(Moment moment);

    final int start() {
        thread.start();
        return server.getLocalPort();
    }

    /** Starts a scanner that is still at work long after it has dropped the connection. */
    final int startSlowingDown() {
        millisPerScanAfterTheDrop = 200;
        return start();
    }

    /** Ends the run with the scan in hand. */
    final void switchOff() {
        off = true;
    }

    final int scansPlayed() {
        return next.get();
    }

    @Override
    public final void close() throws IOException, InterruptedException {
        switchOff();
        server.close();
        thread.join();
    }

    private void serve() {
        while (!server.isClosed()) {
            try (Socket socket = server.accept()) {
                socket.setTcpNoDelay(true);
                if (hasScans() && awaitStart(socket.getInputStream(), socket.getOutputStream())) {
                    play(socket.getOutputStream());
                    // Closing with a request unread would reset the connection, and lose what was sent.
                    socket.shutdownOutput();
                    socket.getInputStream().transferTo(OutputStream.nullOutputStream());
                }
            } catch (IOException driverLeft) {
                // It may connect again.
            }
        }
    }

    private boolean hasScans() {
        return next.get() < run.size() && !off;
    }

    private void play(OutputStream out) throws IOException {
        for (; hasScans(); next.incrementAndGet()) {
            LockSupport.parkNanos(dropped ? TimeUnit.MILLISECONDS.toNanos(millisPerScanAfterTheDrop) : 0);
            byte[] scan = encode(run.get(next.get()));
            if (!dropped && next.get() == run.size() / 2) {
                dropped = true;
                out.write(scan, 0, scan.length / 2);
                next.addAndGet(SCANS_LOST);
                return;
            }
            int noiseAt = next.get() % SCANS_BETWEEN_NOISE == 5 ? random.nextInt(scan.length) : -1;
            for (int at = 0, length; at < scan.length; at += length) {
                length = Math.min(scan.length - at, 1 + random.nextInt(400));
                out.write(scan, at, length);
                if (noiseAt >= at && noiseAt < at + length) {
                    byte[] noise = new byte[1 + random.nextInt(40)];
                    random.nextBytes(noise);
                    out.write(noise);
                }
            }
        }
    }
}
