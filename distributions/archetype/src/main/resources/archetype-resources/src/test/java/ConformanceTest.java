#set($Role = $role.substring(0, 1).toUpperCase() + $role.substring(1))
package ${package};

import javax.inject.Inject;
import org.cairn.api.plugin.${Role}Plugin;
import org.cairn.testkit.Conformance;
import org.cairn.testkit.felix.Bundles;
import org.cairn.testkit.felix.InFelix;
import org.junit.jupiter.api.Test;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;

/** Starts the bundle in Apache Felix, finds its service as Cairn does, and checks the contract of its role. */
@InFelix
public class ConformanceTest {
    @Inject
    ${Role}Plugin plugin;

    @Configuration
    public static Option[] bundles() {
        return new Option[] {Bundles.platform(), Bundles.named("${groupId}.${artifactId}")};
    }

    @Test
    public void keepsTheContractOfItsRole() {
#if($role == "sensor")
        Conformance.of(plugin, "${pluginId}://device").verify();
#else
        Conformance.of(plugin).verify();
#end
    }
}
