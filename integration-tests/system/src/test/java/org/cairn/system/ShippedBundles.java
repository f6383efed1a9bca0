package org.cairn.system;

import java.util.List;
import javax.inject.Inject;
import org.cairn.api.plugin.Plugin;
import org.cairn.testing.Await;
import org.cairn.testing.Cairn;
import org.cairn.testkit.felix.Bundles;
import org.cairn.testkit.felix.InFelix;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.ProbeBuilder;
import org.ops4j.pax.exam.TestProbeBuilder;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;

/** The base of tests that run inside Felix, beside the bundles that every command starts. */
@InFelix
public abstract class ShippedBundles {
    @Inject
    BundleContext context;

    @Configuration
    public static Option[] bundles() {
        return new Option[] {
            Bundles.in(Cairn.built().distribution().resolve("bundles")),
            CoreOptions.bootDelegationPackage("org.cairn.testing,org.cairn.runtime.launcher")
        };
    }

    @ProbeBuilder
    public static void seeInternalPackages(TestProbeBuilder probe) {
        probe.setHeader(Constants.DYNAMICIMPORT_PACKAGE, "org.cairn.*;cairn=internal,*");
    }

    <S> List<S> services(Class<S> type) {
        try {
            return context.getServiceReferences(type, null).stream()
                    .sorted()
                    .map(context::getService)
                    .toList();
        } catch (InvalidSyntaxException e) {
            throw new AssertionError(e);
        }
    }

    <S> S service(Class<S> type) {
        Await.until("a " + type.getName(), () -> !services(type).isEmpty());
        return services(type).get(0);
    }

    <P extends Plugin<?>> P plugin(Class<P> role, String id) {
        return services(role).stream()
                .filter(plugin -> plugin.id().equals(id))
                .findAny()
                .orElseThrow();
    }
}
