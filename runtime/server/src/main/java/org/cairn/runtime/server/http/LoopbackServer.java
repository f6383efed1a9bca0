package org.cairn.runtime.server.http;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.cairn.api.plugin.InputException;

/** The JDK's HTTP server, on 127.0.0.1 and with bounds on what a client may hold. */
public final class LoopbackServer implements AutoCloseable {
    private static final int MAX_REQUESTS = 64;
    private static final long PARTING_SECONDS = 2;

    /** The JDK reads these from the system's properties, once. */
    private static final Map<String, String> SETTINGS = Map.of(
            "sun.net.httpserver.nodelay", "true",
            "sun.net.httpserver.maxReqTime", "120",
            "sun.net.httpserver.maxReqHeaderSize", "32768",
            "jdk.httpserver.maxConnections", "256");

    private final HttpServer server;
    private final ThreadPoolExecutor threads = new ThreadPoolExecutor(
            0, MAX_REQUESTS, 10, TimeUnit.SECONDS, new SynchronousQueue<>(), work -> new Thread(work, "cairn-http"));

    private LoopbackServer(HttpServer server) {
        this.server = server;
    }

    /** Takes the first of the ports that is free, where 0 stands for any. Requests wait until {@link #serve}. */
    public static LoopbackServer bind(int... ports) throws IOException {
        SETTINGS.forEach(System.getProperties()::putIfAbsent);
        InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        for (int i = 0; ; i++) {
            try {
                return new LoopbackServer(HttpServer.create(new InetSocketAddress(loopback, ports[i]), 0));
            } catch (BindException e) {
                if (i == ports.length - 1) {
                    throw new InputException(
                            "--port " + ports[i],
                            "cannot listen there (" + e.getMessage() + ")",
                            "Choose another port, or 0 for any.");
                }
            }
        }
    }

    public int port() {
        return server.getAddress().getPort();
    }

    /** Starts answering; {@code routes} is asked at each request. */
    public void serve(String token, String monitorToken, Supplier<List<Route>> routes) {
        server.createContext("/", new Router(new Guard(token, monitorToken), routes));
        server.setExecutor(threads);
        server.start();
    }

    /** Lets the answers in hand go out first. */
    @Override
    public void close() {
        threads.shutdown();
        try {
            threads.awaitTermination(PARTING_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        server.stop(0);
        threads.shutdownNow();
    }
}
