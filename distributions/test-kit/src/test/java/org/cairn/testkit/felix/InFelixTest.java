package org.cairn.testkit.felix;

import static org.assertj.core.api.Assertions.assertThat;

import javax.inject.Inject;
import org.cairn.api.geometry.Pose;
import org.cairn.testkit.Conformance;
import org.junit.jupiter.api.Test;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

@InFelix
public class InFelixTest {
    @Inject
    BundleContext context;

    @Configuration
    public static Option[] configuration() {
        return new Option[] {Bundles.platform()};
    }

    @Test
    public void runsInABundleThatSeesTheApiAndTheSuites() {
        assertThat(FrameworkUtil.getBundle(getClass())).isEqualTo(context.getBundle());
        assertThat(FrameworkUtil.getBundle(Pose.class).getSymbolicName()).isEqualTo("org.cairn.api");
        assertThat(FrameworkUtil.getBundle(Conformance.class).getState()).isEqualTo(Bundle.ACTIVE);
    }
}
