package org.cairn.testing;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.junit.jupiter.api.Assumptions;

/** The real implementations of DDS that tests run, and the building of a small program on each. */
public enum DdsVendor {
    CYCLONE(
            "/usr/include/dds/dds.h",
            "cyclonedds-dev, cyclonedds-tools and gcc",
            "idlc -Wno-implicit-extensibility ros.idl && gcc -Wall -Wextra -Werror -rdynamic cyclone.c ros.c -lddsc -o draft",
            "cyclone.c",
            "ros.idl"),
    FAST(
            "/usr/include/fastdds/dds/domain/DomainParticipant.hpp",
            "libfastrtps-dev and g++",
            "g++ -Wall -Wextra -Werror fast.cpp -lfastrtps -lfastcdr -o draft",
            "fast.cpp");

    private final String header;
    private final String packages;
    private final String command;
    private final String sources;

    DdsVendor(String header, String packages, String command, String... sources) {
        this.header = header;
        this.packages = packages;
        this.command = command;
        this.sources = String.join(" ", sources);
    }

    /** Skips the test where the packages are absent, and fails it in CI. */
    public void require() {
        boolean installed = Files.exists(Path.of(header));
        String message = "This needs Debian's " + packages + ".";
        if (!installed && "true".equals(System.getenv("CI"))) {
            throw new AssertionError(message);
        }
        Assumptions.assumeTrue(installed, message);
    }

    /** Builds the program, unless an earlier test has built the same. */
    synchronized Path program() throws IOException {
        require();
        Map<String, String> texts = new TreeMap<>();
        for (String name : sources.split(" ", -1)) {
            try (InputStream in = Objects.requireNonNull(DdsVendor.class.getResourceAsStream("dds/" + name))) {
                texts.put(name, new String(in.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        Path folder = Cairn.checkout().resolve("target/dds/" + Integer.toHexString(Objects.hash(texts, command)));
        Path program = folder.resolve("peer");
        if (!Files.exists(program)) {
            Files.createDirectories(folder);
            for (Map.Entry<String, String> text : texts.entrySet()) {
                Files.writeString(folder.resolve(text.getKey()), text.getValue());
            }
            try (Running build = Running.start(new ProcessBuilder("sh", "-c", command).directory(folder.toFile()))) {
                build.await().succeeded();
            }
            Files.move(folder.resolve("draft"), program);
        }
        return program;
    }
}
