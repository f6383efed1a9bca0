package org.cairn.runtime.server.bundles;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.commands.bundles.CheckedJar;
import org.cairn.runtime.server.home.Choices;
import org.cairn.runtime.server.home.Journal;

/**
 * The jars in {@code HOME/deploy}. Each is acted on once for each content that it has, so a restart does not undo what
 * was installed or removed since. A refused jar is tried again when another bundle arrives, and at each start.
 */
public final class DeployFolder {
    private final Path folder;
    private final Bundles bundles;
    private final Choices choices;
    private final Journal journal;

    private final Set<String> refused = new TreeSet<>();

    public DeployFolder(Path folder, Bundles bundles, Choices choices, Journal journal) {
        this.folder = folder;
        this.bundles = bundles;
        this.choices = choices;
        this.journal = journal;
    }

    public static boolean isJar(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".jar") && !name.startsWith(".");
    }

    /** Catches up with what happened to the folder while the container was down. */
    public synchronized void catchUp() throws IOException {
        choices.deployed().keySet().stream()
                .filter(name -> !Files.exists(folder.resolve(name)))
                .forEach(this::deploy);
        try (Stream<Path> files = Files.list(folder)) {
            files.map(file -> file.getFileName().toString())
                    .filter(DeployFolder::isJar)
                    .sorted()
                    .forEach(this::changed);
        }
    }

    /** A jar was added, replaced or removed. */
    public synchronized void changed(String name) {
        if (deploy(name)) {
            retryRefused();
        }
    }

    public synchronized void retryRefused() {
        if (List.copyOf(refused).stream().anyMatch(this::deploy)) {
            retryRefused();
        }
    }

    /** Returns whether a bundle was installed. */
    private boolean deploy(String name) {
        Path file = folder.resolve(name);
        String origin = "deploy/" + name;
        refused.remove(name);
        String known = choices.deployed().get(name);
        if (!Files.exists(file)) {
            journal.resolve(file);
            if (known != null) {
                bundles.uninstallFrom(origin);
                choices.deployed(name, null);
                journal.inform("Uninstalled what came from " + file + ".");
            }
            return false;
        }
        try {
            String digest = CheckedJar.of(file, file.toString()).digest();
            if (digest.equals(known)) {
                journal.resolve(file);
                return false;
            }
            journal.inform(bundles.install(file, file.toString(), origin));
            choices.deployed(name, digest);
            journal.resolve(file);
            return true;
        } catch (InputException refusal) {
            refused.add(name);
            journal.warn(file, String.valueOf(refusal.getMessage()));
            return false;
        }
    }
}
