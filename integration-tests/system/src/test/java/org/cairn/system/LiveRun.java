package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.runtime.mapper.Mapper;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.Setup;
import org.cairn.runtime.mapper.Status;
import org.cairn.system.visitor.Visitor;
import org.cairn.testing.Await;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.ServiceRegistration;

/** A long-lived run on the {@link Drive}, whose scans and visiting plug-ins do as the test says. */
final class LiveRun implements AutoCloseable {
    final Run run;

    private final BundleContext context;
    private final SteppedSensor sensor;
    private final Set<Bundle> before;
    private final List<ServiceRegistration<?>> services;
    private final AtomicInteger calls = new AtomicInteger();
    private volatile Supplier<String> script = () -> Visitor.BEHAVE;
    private int fed;

    LiveRun(ShippedBundles container, Setup setup) {
        context = container.context;
        before = Set.of(context.getBundles());
        sensor = new SteppedSensor(container.plugin(SensorPlugin.class, "carmen"));
        Supplier<String> counted = () -> {
            calls.incrementAndGet();
            return script.get();
        };
        services = List.of(
                context.registerService(SensorPlugin.class, sensor, null),
                context.registerService(Supplier.class.getName(), counted, null));
        run = container
                .service(Mapper.class)
                .start(setup.use(Role.REFINER, Role.NONE).clocked(0));
        run.addSource(SteppedSensor.ADDRESS);
    }

    static String visitorId(Role role) {
        return "visiting-" + role.singular();
    }

    /** Installs a new bundle, and makes its plug-in the active one, or the last of the filters. */
    Bundle admit(Role role) throws IOException, BundleException {
        Bundle bundle = context.installBundle("visitor", VisitorJar.of(role, "1.0.0"));
        bundle.start();
        run.use(role, (role == Role.FILTERS ? role.defaultPlugin() + "," : "") + visitorId(role));
        return bundle;
    }

    /** Decides what visitors do from their next call on. */
    void script(Supplier<String> next) {
        script = next;
    }

    /** Lets scans through, without waiting for them. */
    void allow(int scans) {
        sensor.allow(scans);
        fed += scans;
    }

    void drive(int scans) {
        allow(scans);
        Await.until(
                () -> "scan " + fed + ": " + run.status(), () -> run.view().scanCount() >= Math.min(fed, Drive.SCANS));
    }

    /** Drives until a visitor has been called. */
    void driveUntilCalled(int scans) {
        int earlier = calls.get();
        drive(scans);
        Await.until(() -> "a call to the visitor: " + run.status(), () -> calls.get() > earlier);
    }

    void awaitActive(Role role, String id, String version) {
        Await.until(() -> id + " " + version + " to serve: " + run.status(), () -> {
            Status.RoleStatus status =
                    Objects.requireNonNull(run.status().roles().get(role));
            return status.active().endsWith(id) && status.version().endsWith(version);
        });
    }

    /** Maps the rest, and checks that nothing was lost on the way. */
    void finishWhole() throws InterruptedException {
        drive(Drive.SCANS);
        assertThat(run.awaitInput(Duration.ofMinutes(2))).isTrue();
        run.finish();
        Drive.assertEachScanUsedOnce(run);
    }

    @Override
    public void close() throws BundleException {
        run.close();
        services.forEach(ServiceRegistration::unregister);
        for (Bundle bundle : context.getBundles()) {
            if (!before.contains(bundle)) {
                bundle.uninstall();
            }
        }
    }
}
