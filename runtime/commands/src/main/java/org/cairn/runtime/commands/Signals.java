package org.cairn.runtime.commands;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;

/**
 * Turns SIGTERM and SIGINT into requests to finish. A shutdown hook would not do: it runs beside the libraries' own
 * hooks, and cannot set the exit code. Reflection avoids the compiler's warning about {@code sun.misc}.
 */
public final class Signals {
    private Signals() {}

    /** Runs {@code request} at each signal in place of ending the process, or warns that this runtime cannot. */
    public static void onStop(Runnable request) {
        try {
            ClassLoader platform = ClassLoader.getPlatformClassLoader();
            Class<?> signal = platform.loadClass("sun.misc.Signal");
            Class<?> handlerType = platform.loadClass("sun.misc.SignalHandler");
            InvocationHandler passOn = (proxy, method, arguments) -> {
                request.run();
                return null;
            };
            Object handler = Proxy.newProxyInstance(platform, new Class<?>[] {handlerType}, passOn);
            for (String name : List.of("TERM", "INT")) {
                signal.getMethod("handle", signal, handlerType)
                        .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
            }
        } catch (ReflectiveOperationException e) {
            System.err.println(
                    "warning: this Java runtime does not pass on signals, so Ctrl-C will not finish the map.");
        }
    }
}
