package org.cairn.karaf;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.ExamSystem;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.TestAddress;
import org.ops4j.pax.exam.TestContainer;
import org.ops4j.pax.exam.TestProbeBuilder;
import org.ops4j.pax.exam.karaf.options.KarafDistributionOption;
import org.ops4j.pax.exam.spi.PaxExamRuntime;

/** Pax Exam installs the feature from the archive's repository.  */
class KarafIT {
    private static final String MAVEN = "etc/org.ops4j.pax.url.mvn.cfg";

    @TempDir
    Path folder;

    @Test
    void theFeatureMapsInKaraf() throws IOException {
        LoopbackRmi.premain("");
        ExamSystem system = PaxExamRuntime.createTestSystem(options());
        TestProbeBuilder probe = system.createProbe();
        TestAddress test = probe.addTest(Probe.class, "pushesScansAndSwapsTheBackend");
        TestContainer karaf = PaxExamRuntime.createContainer(system).start();
        try {
            karaf.installProbe(probe.build().getStream());
            karaf.call(test);

        } finally {
            karaf.stop();
        }
    }

    private Option[] options() throws IOException {
        Path repository = Path.of(System.getProperty("cairn.root"), "distributions/archive/target/repository");
        Path local = Path.of(System.getProperty("localRepository"));
        return new Option[] {
            KarafDistributionOption.karafDistributionConfiguration(
                            local.resolve(
                                            "org/apache/karaf/apache-karaf-minimal/4.4.8/apache-karaf-minimal-4.4.8.tar.gz")
                                    .toUri()
                                    .toString(),
                            "karaf",
                            "4.4.8")
                    .unpackDirectory(new File("target/karaf"))
                    .useDeployFolder(false),
            KarafDistributionOption.configureConsole().ignoreLocalConsole().ignoreRemoteShell(),
            // With no management or SSH, Karaf's only other port is that for shutting down.
            KarafDistributionOption.editConfigurationFilePut(
                    "etc/org.apache.karaf.features.cfg", "featuresBoot", "framework,feature,log"),
            KarafDistributionOption.editConfigurationFilePut("etc/custom.properties", "karaf.shutdown.port", "-1"),
            KarafDistributionOption.editConfigurationFilePut(
                    MAVEN, "org.ops4j.pax.url.mvn.localRepository", local.toString()),
            KarafDistributionOption.editConfigurationFileExtend(
                    MAVEN, "org.ops4j.pax.url.mvn.defaultRepositories", repository.toUri() + "@id=cairn"),
            KarafDistributionOption.editConfigurationFilePut(
                    MAVEN, "org.ops4j.pax.url.mvn.repositories", "https://repo.maven.apache.org/maven2@id=central"),
            KarafDistributionOption.features("mvn:org.cairn/cairn-library/1.0.0/xml/features", "cairn"),
            CoreOptions.vmOptions(
                    "-javaagent:" + LoopbackRmi.agent(folder.resolve("agent.jar")),
                    "-XX:TieredStopAtLevel=1",
                    "--add-opens=java.base/java.net=ALL-UNNAMED",
                    "--add-opens=java.base/java.lang=ALL-UNNAMED",
                    "--add-opens=java.base/java.security=ALL-UNNAMED",
                    "--add-exports=java.base/sun.net.www.protocol.file=ALL-UNNAMED",
                    "--add-exports=java.base/sun.net.www.protocol.jar=ALL-UNNAMED",
                    "--add-exports=java.base/sun.net.www.protocol.https=ALL-UNNAMED"),
            CoreOptions.systemTimeout(120_000)
        };
    }
}
