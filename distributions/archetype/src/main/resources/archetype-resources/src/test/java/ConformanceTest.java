package ${package};

import javax.inject.Inject;
import org.cairn.api.plugin.SensorPlugin;
import org.cairn.testkit.Conformance;
import org.cairn.testkit.felix.Bundles;
import org.cairn.testkit.felix.InFelix;
import org.junit.jupiter.api.Test;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;

/** Starts the bundle in Apache Felix, finds its service as Cairn does, and checks the contract of a sensor. */
@InFelix
public class ConformanceTest {
    @Inject
    SensorPlugin plugin;

    @Configuration
    public static Option[] bundles() {
        return new Option[] {Bundles.platform(), Bundles.named("${package}")};
    }

    @Test
    public void keepsTheContractOfASensor() {
        Conformance.of(plugin, "${sensorId}://device").verify();
    }
}
