package org.cairn.runtime.server;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;

/** The request to stop, from a signal or the API, and what came of it. */
final class Ending {
    private final CountDownLatch requested = new CountDownLatch(1);
    private final CompletableFuture<String> outcome = new CompletableFuture<>();

    /**
     * Makes SIGTERM and SIGINT requests to stop. A shutdown hook would not do: it runs beside the libraries' own hooks,
     * and cannot set the exit code. Reflection avoids the compiler's warning about {@code sun.misc}.
     */
    static Ending onSignals() {
        Ending ending = new Ending();
        try {
            ClassLoader platform = ClassLoader.getPlatformClassLoader();
            Class<?> signal = platform.loadClass("sun.misc.Signal");
            Class<?> handlerType = platform.loadClass("sun.misc.SignalHandler");
            InvocationHandler request = (proxy, method, arguments) -> {
                ending.requested.countDown();
                return null;
            };
            Object handler = Proxy.newProxyInstance(platform, new Class<?>[] {handlerType}, request);
            for (String name : List.of("TERM", "INT")) {
                signal.getMethod("handle", signal, handlerType)
                        .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
            }
        } catch (ReflectiveOperationException e) {
            System.err.println("warning: this Java runtime does not pass on signals. End it with `cairn ctl stop`.");
        }
        return ending;
    }

    void await() throws InterruptedException {
        requested.await();
    }

    /** Asks the container to stop, and says where it wrote its outputs once it has. */
    String stop() throws InterruptedException {
        requested.countDown();
        try {
            return outcome.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    void done(String message) {
        outcome.complete(message);
    }

    void failed(RuntimeException failure) {
        outcome.completeExceptionally(failure);
    }
}
