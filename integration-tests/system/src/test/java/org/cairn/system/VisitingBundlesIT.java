package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Setup;
import org.cairn.runtime.mapper.Status;
import org.cairn.system.visitor.Visitor;
import org.cairn.testing.Await;
import org.cairn.testing.Cairn;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;

/** Bundles that the distribution has never seen come, change, misbehave and go while the robot drives. */
public class VisitingBundlesIT extends ShippedBundles {
    private static final List<Role> ROLES =
            List.of(Role.FILTERS, Role.MATCHER, Role.FRONTEND, Role.PLACES, Role.BACKEND);
    private static final String SHIPPED_VERSION = "1.0.0";
    private static final int STRETCH = 20;

    /** A visitor goes by odometry for as long as it serves, which costs some accuracy. */
    private static final double ERROR_METRES = 0.15;

    private interface Scenario {
        void play(LiveRun live, Role role, Bundle visitor) throws Exception;
    }

    @Test
    public void oneIsInstalledUpdatedAndUninstalled() {
        inEachRole(Setup::new, (live, role, visitor) -> {
            visitor.update(VisitorJar.of(role, "1.1.0"));
            live.awaitActive(role, LiveRun.visitorId(role), "1.1.0");
            live.driveUntilCalled(STRETCH);
            visitor.uninstall();
            live.drive(STRETCH);
            assertThat(live.run.status().quarantines()).isEmpty();
        });
    }

    @Test
    public void oneIsUninstalledDuringACall() {
        inEachRole(Setup::new, (live, role, visitor) -> duringACall(live, visitor::uninstall));
    }

    @Test
    public void oneIsUpdatedDuringACall() {
        inEachRole(Setup::new, (live, role, visitor) -> {
            duringACall(live, () -> visitor.update(VisitorJar.of(role, "1.1.0")));
            live.awaitActive(role, LiveRun.visitorId(role), "1.1.0");
            live.driveUntilCalled(STRETCH);
            visitor.uninstall();
        });
    }

    @Test
    public void oneThrows() {
        inEachRole(
                Setup::new, (live, role, visitor) -> assertQuarantined(live, () -> Visitor.THROW, "broken on purpose"));
    }

    @Test
    public void oneReturnsNaN() {
        inEachRole(Setup::new, (live, role, visitor) -> assertQuarantined(live, () -> Visitor.NAN, "finite"));
    }

    @Test
    public void oneHangsAndIgnoresInterrupts() {
        Semaphore never = new Semaphore(0);
        Supplier<String> hang = () -> {
            never.acquireUninterruptibly();
            return Visitor.BEHAVE;
        };
        try {
            inEachRole(
                    () -> new Setup().set("mapper.trackDeadlineSeconds=2").set("mapper.backgroundDeadlineSeconds=2"),
                    (live, role, visitor) -> assertQuarantined(live, hang, "deadline"));
        } finally {
            never.release(Short.MAX_VALUE);
        }
    }

    @Test
    public void theActiveSensorIsUpgradedInAReplay() throws Exception {
        Bundle carmen =
                FrameworkUtil.getBundle(plugin(SensorPlugin.class, "carmen").getClass());
        Path jar = Cairn.built().distribution().resolve("bundles/cairn-carmen-" + SHIPPED_VERSION + ".jar");
        // With so small a buffer, the sensor stands still in mid-file while a front-end keeps the mapper waiting.
        try (LiveRun live = new LiveRun(this, new Setup().set("mapper.bufferScans=4"))) {
            live.admit(Role.FRONTEND);
            Semaphore tracked = new Semaphore(STRETCH);
            live.script(() -> {
                tracked.acquireUninterruptibly();
                return Visitor.BEHAVE;
            });
            live.run.use(Role.SENSOR, Drive.LOG.toString());
            Await.until("the first scans", () -> live.run.view().scanCount() > STRETCH);
            carmen.update(VisitorJar.renumbered(jar, "1.1.0"));
            tracked.release(Drive.SCANS);

            live.finishWhole();
            assertThat(live.run.status().quarantines()).isEmpty();
            assertThat(live.run.status().sensors())
                    .last()
                    .extracting(Status.SensorStatus::version)
                    .isEqualTo("1.1.0");
        }
    }

    private void inEachRole(Supplier<Setup> setup, Scenario scenario) {
        assertAll(ROLES.stream().map(role -> () -> {
            try (LiveRun live = new LiveRun(this, setup.get())) {
                live.drive(2 * STRETCH);
                Bundle visitor = live.admit(role);
                live.driveUntilCalled(STRETCH);
                scenario.play(live, role, visitor);
                live.awaitActive(role, role.defaultPlugin(), SHIPPED_VERSION);
                live.finishWhole();
                assertThat(Drive.error(live.run.view())).isLessThan(ERROR_METRES);
            } catch (Exception | AssertionError e) {
                throw new AssertionError("As " + role.id() + ": " + e, e);
            }
        }));
    }

    private static void assertQuarantined(LiveRun live, Supplier<String> fault, String reason) {
        live.script(fault);
        live.driveUntilCalled(STRETCH);
        Await.until(
                () -> "a quarantine: " + live.run.status(),
                () -> !live.run.status().quarantines().isEmpty());
        assertThat(live.run.status().quarantines()).singleElement().satisfies(quarantine -> {
            assertThat(quarantine.plugin()).startsWith("visiting-");
            assertThat(quarantine.reason()).contains(reason);
        });
    }

    private interface Change {
        void make() throws IOException, BundleException;
    }

    private static void duringACall(LiveRun live, Change change) throws IOException, BundleException {
        Semaphore exit = new Semaphore(0);
        live.script(() -> {
            exit.acquireUninterruptibly();
            return Visitor.BEHAVE;
        });
        live.allow(STRETCH);
        try {
            Await.until("a call to be under way", exit::hasQueuedThreads);
            change.make();
        } finally {
            exit.release(Short.MAX_VALUE);
        }
    }
}
