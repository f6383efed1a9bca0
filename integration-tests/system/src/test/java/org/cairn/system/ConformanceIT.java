package org.cairn.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.util.function.Function;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.ExplorerPlugin;
import org.cairn.api.plugin.FilterPlugin;
import org.cairn.api.plugin.FrontendPlugin;
import org.cairn.api.plugin.LocalizerPlugin;
import org.cairn.api.plugin.MatcherPlugin;
import org.cairn.api.plugin.PlacesPlugin;
import org.cairn.api.plugin.Plugin;
import org.cairn.api.plugin.RefinerPlugin;
import org.cairn.testkit.Conformance;
import org.junit.jupiter.api.Test;

/** Every shipped algorithm passes the suite that vendors get, as a service in a real container. */
public class ConformanceIT extends ShippedBundles {
    @Test
    public void filters() {
        verifyAll(FilterPlugin.class, Conformance::of);
    }

    @Test
    public void matchers() {
        verifyAll(MatcherPlugin.class, Conformance::of);
    }

    @Test
    public void frontends() {
        verifyAll(FrontendPlugin.class, Conformance::of);
    }

    @Test
    public void localizers() {
        verifyAll(LocalizerPlugin.class, Conformance::of);
    }

    @Test
    public void explorers() {
        verifyAll(ExplorerPlugin.class, Conformance::of);
    }

    @Test
    public void recognisers() {
        verifyAll(PlacesPlugin.class, Conformance::of);
    }

    @Test
    public void backends() {
        verifyAll(BackendPlugin.class, Conformance::of);
    }

    @Test
    public void refiners() {
        verifyAll(RefinerPlugin.class, Conformance::of);
    }

    /** {@code -Dcairn.plugin=ID} narrows the test to one plug-in. */
    private <P extends Plugin<?>> void verifyAll(Class<P> role, Function<P, Conformance> suite) {
        assertThat(services(role)).isNotEmpty();
        assertAll(services(role).stream()
                .filter(plugin -> plugin.id().equals(System.getProperty("cairn.plugin", plugin.id())))
                .map(plugin -> () -> suite.apply(plugin).verify()));
    }
}
