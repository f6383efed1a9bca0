package org.cairn.system;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cairn.testing.Cairn;
import org.cairn.testing.Running;

/** Someone who has Cairn's archive and no checkout. Their Maven repository borrows all but Cairn from the user's. */
final class Developer implements AutoCloseable {
    private final Path folder;

    Developer(Path folder) throws IOException {
        this.folder = folder;
        Path archive = Cairn.built().distribution().resolveSibling("cairn-1.0.0.tar.gz");
        try (Running tar =
                Running.start(new ProcessBuilder("tar", "-xzf", archive.toString(), "-C", folder.toString()))) {
            tar.await().succeeded();
        }
        Path users =
                Path.of(System.getProperty("localRepository", System.getProperty("user.home") + "/.m2/repository"));
        linkAllBut("org", users, repository());
        linkAllBut("cairn", users.resolve("org"), repository().resolve("org"));
    }

    Path unpacked() {
        return folder.resolve("cairn-1.0.0");
    }

    /** As the vendor's guide says to. */
    void installKit() throws IOException {
        Files.move(unpacked().resolve("repository/org/cairn"), repository().resolve("org/cairn"));
    }

    String maven(Path directory, String... arguments) {
        ProcessBuilder builder = new ProcessBuilder("mvn", "--batch-mode", "-Dmaven.repo.local=" + repository());
        builder.command().addAll(List.of(arguments));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().remove("MAVEN_BASEDIR");
        builder.environment().merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
        try (Running maven = Running.start(builder.directory(directory.toFile()))) {
            return maven.await().succeeded().out();
        }
    }

    /** JUnit would warn of each link that it found in the folder. */
    @Override
    public void close() throws IOException {
        try (Stream<Path> entries = Files.walk(repository(), 2)) {
            for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    private Path repository() {
        return folder.resolve("repository");
    }

    private static void linkAllBut(String name, Path from, Path into) throws IOException {
        Files.createDirectories(into);
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(from, entry -> !entry.endsWith(name))) {
            for (Path entry : entries) {
                Files.createSymbolicLink(into.resolve(entry.getFileName()), entry);
            }
        }
    }
}
