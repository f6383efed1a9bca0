package org.cairn.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Plugin;
import org.cairn.api.plugin.Worker;
import org.junit.jupiter.api.function.Executable;

/** The plug-in under test, with the options that it is given. */
record Subject<W extends Worker>(Plugin<W> plugin, Map<String, ?> options) {
    private static final long THREAD_EXIT_MILLIS = 5_000;

    W open() {
        return open(1);
    }

    W open(int threads) {
        return plugin.open(new TestContext(options, threads));
    }

    /** A worker that has caught up with a map. */
    W openOn(MapView view, int threads) {
        W worker = open(threads);
        worker.catchUp(view);
        return worker;
    }

    MapView commit(MapView view, Proposal proposal) {
        return view.apply(proposal, plugin.id());
    }

    List<Check> commonChecks() {
        return List.of(
                new Check("has an id of lower-case letters, digits and hyphens", () -> {
                    assertTrue(plugin.id().matches("[a-z0-9]+(-[a-z0-9]+)*"), "the id has other characters");
                    assertFalse(Set.of("none", "mapper", "operator").contains(plugin.id()), "the id is reserved");
                }),
                new Check(
                        "describes itself",
                        () -> assertFalse(plugin.description().isBlank())),
                new Check("can be closed unused", () -> leavingNoThread(() -> open(2).close())));
    }

    /** Work whose result is the same on one thread and on two, and whose threads end with it. */
    Check repeatable(IntFunction<Object> workOnThreads) {
        return new Check(
                "repeats its results on any number of threads, and ends its threads",
                () -> leavingNoThread(() ->
                        assertTrue(workOnThreads.apply(1).equals(workOnThreads.apply(2)), "the two runs differ")));
    }

    /** A thread that outlives its worker keeps the bundle's classes in memory for good. */
    static void leavingNoThread(Executable work) throws Throwable {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        work.execute();
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (!before.contains(thread) && isPrivate(thread)) {
                thread.join(THREAD_EXIT_MILLIS);
                assertFalse(thread.isAlive(), "thread " + thread.getName() + " outlives the worker");
            }
        }
    }

    /** The JDK's shared pools are nobody's to end. */
    private static boolean isPrivate(Thread thread) {
        return !thread.getName()
                .matches("(ForkJoinPool[.]commonPool|CompletableFuture|Cleaner|HttpClient|process reaper).*");
    }
}
