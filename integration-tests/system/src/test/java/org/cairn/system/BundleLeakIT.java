package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.invoke.MethodType;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.cairn.runtime.launcher.UsageSweeper;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Setup;
import org.cairn.system.visitor.Visitor;
import org.cairn.testing.Await;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;

/** A container that runs for years must forget each bundle that leaves it. */
public class BundleLeakIT extends ShippedBundles {
    private static final int WARM_UP_CYCLES = 100;
    private static final int CYCLES = 1000;
    private static final List<Role> ROLES = List.of(Role.FRONTEND, Role.MATCHER, Role.PLACES, Role.BACKEND);

    /** The map's new scans and its record of the swaps fit in this; a kilobyte for each bundle would not. */
    private static final long HEAP_GROWTH_BYTES = 1 << 20;

    private final List<WeakReference<ClassLoader>> loaders = new ArrayList<>();

    @Test
    public void aThousandCyclesLeaveNothingBehind() throws Exception {
        // As the launcher does.
        UsageSweeper.attachTo(context.getBundle(Constants.SYSTEM_BUNDLE_ID));
        try (LiveRun live = new LiveRun(this, new Setup())) {
            live.drive(20);
            cycle(live, WARM_UP_CYCLES);
            long heap = heapOnceCollected();
            int threads = Thread.activeCount();

            cycle(live, CYCLES);

            long growth = heapOnceCollected() - heap;
            System.out.printf(
                    "%d cycles: heap %+d bytes, threads %+d%n", CYCLES, growth, Thread.activeCount() - threads);
            assertThat(growth).isLessThan(HEAP_GROWTH_BYTES);
            Await.until("idle threads to end", () -> Thread.activeCount() <= threads + 2);
            assertThat(live.run.status().quarantines()).isEmpty();
            live.finishWhole();
        }
    }

    private void cycle(LiveRun live, int cycles) throws Exception {
        for (int cycle = 0; cycle < cycles; cycle++) {
            Role role = ROLES.get(cycle % ROLES.size());
            Bundle visitor = live.admit(role);
            loaders.add(new WeakReference<>(
                    visitor.loadClass(Visitor.class.getName()).getClassLoader()));
            // Seven shares no factor with the number of roles, so each role gets its turn at a scan.
            live.drive(cycle % 7 == 0 ? 1 : 0);
            visitor.uninstall();
            live.awaitActive(role, role.defaultPlugin(), "1.0.0");
        }
    }

    private long heapOnceCollected() throws InterruptedException {
        // Each change leaves a timer task in Felix SCR for five seconds, so a faster machine would hold more.
        Thread.sleep(6000);
        Await.until(() -> loaders.size() + " class loaders to be collected", () -> {
            System.gc();
            loaders.removeIf(loader -> loader.get() == null);
            return loaders.isEmpty();
        });
        // Java drops the method types of unloaded classes only when it next makes one.
        System.gc();
        Thread.sleep(200);
        MethodType unused = MethodType.methodType(BundleLeakIT.class, BundleLeakIT.class);
        // The serial collector leaves some dead objects in place, except at every fourth full collection.
        long least = Long.MAX_VALUE;
        for (int collection = 0; collection < 4; collection++) {
            System.gc();
            least = Math.min(
                    least,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        }
        return least;
    }
}
