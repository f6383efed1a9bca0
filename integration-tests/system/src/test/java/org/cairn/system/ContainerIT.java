package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import org.cairn.runtime.control.Client;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.mapper.Mapper;
import org.cairn.runtime.mapper.PluginInfo;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.Setup;
import org.cairn.runtime.server.LiveContainer;
import org.cairn.testing.Cairn;
import org.cairn.testkit.felix.Bundles;
import org.junit.jupiter.api.Test;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** The shipped bundles start in a real Felix, and map through their services. */
public class ContainerIT extends ShippedBundles {
    @Configuration
    public static Option[] longLivedBundles() {
        return new Option[] {
            CoreOptions.frameworkProperty("gosh.args").value("--nointeractive"),
            CoreOptions.frameworkProperty("felix.fileinstall.dir").value(","),
            Bundles.in(Cairn.built().distribution().resolve("bundles/run"))
        };
    }

    @Test
    public void everyBundleAndComponentIsActive() throws InvalidSyntaxException {
        // The console and the shell wait for this service, which `cairn run` publishes.
        try (Run run = service(Mapper.class).start(new Setup())) {
            ServiceRegistration<?> live = context.registerService(
                    LiveContainer.class, new LiveContainer(run, new Client(0, ""), null, false, null), null);
            try {
                assertAllActive();
            } finally {
                live.unregister();
            }
        }
    }

    private void assertAllActive() throws InvalidSyntaxException {
        assertThat(context.getBundles()).allMatch(bundle -> bundle.getState() == Bundle.ACTIVE);
        // A delayed component is only activated once its service is used.
        for (ServiceReference<?> reference : context.getServiceReferences((String) null, "(component.name=*)")) {
            assertThat((Object) context.getService(reference))
                    .as("%s", reference)
                    .isNotNull();
        }
        ServiceComponentRuntime components = service(ServiceComponentRuntime.class);
        Collection<ComponentDescriptionDTO> descriptions = components.getComponentDescriptionDTOs();
        assertThat(descriptions)
                .hasSizeGreaterThan(service(Catalogue.class).plugins().size());
        assertAll(descriptions.stream()
                .map(description -> () -> assertThat(components.getComponentConfigurationDTOs(description))
                        .as(description.name)
                        .isNotEmpty()
                        .allMatch(configuration -> configuration.state == ComponentConfigurationDTO.ACTIVE)));
    }

    @Test
    public void everyPluginIsListedOnceWithItsOptionsDescribed() {
        Catalogue catalogue = service(Catalogue.class);
        assertThat(catalogue.plugins())
                .map(PluginInfo::id)
                .doesNotHaveDuplicates()
                .contains(
                        ("carmen dpslam-log rosbag rosbridge ros2 rplidar scip simulator icp correlative histogram scan-graph "
                                        + "odometry compass-relaxation local-maps proximity bayes relocation cholesky gauss-seidel "
                                        + "multigrid sgd sqp dp-slam joint")
                                .split(" ", -1));
        for (PluginInfo plugin : catalogue.plugins()) {
            assertThat(catalogue.options(plugin.id()))
                    .noneMatch(option -> option.description().isBlank());
        }
    }

    @Test
    public void theDefaultsMapALog() throws InterruptedException {
        try (Run run = service(Mapper.class).start(new Setup())) {
            run.addSource(Drive.LOG.toString());
            assertThat(run.awaitInput(Duration.ofMinutes(2))).isTrue();
            run.finish();

            Drive.assertEachScanUsedOnce(run);
            assertThat(run.status().loopClosures()).isPositive();
            assertThat(Drive.error(run.view())).isLessThan(0.02);
        }
    }

    @Test
    public void anOutsiderCannotWireToAnInternalPackageByAccident() throws IOException, BundleException {
        Bundle outsider = context.installBundle("outsider", VisitorJar.importing("org.cairn.runtime.mapper"));
        try {
            assertThatThrownBy(outsider::start).hasMessageContaining("missing requirement");
            outsider.update(VisitorJar.importing("org.cairn.api.plugin"));
            outsider.start();
        } finally {
            outsider.uninstall();
        }
    }
}
