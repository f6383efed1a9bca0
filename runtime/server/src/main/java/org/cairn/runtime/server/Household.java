package org.cairn.runtime.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.control.Home;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.RunListener;
import org.cairn.runtime.mapper.Status;
import org.cairn.runtime.server.bundles.Bundles;
import org.cairn.runtime.server.bundles.DeployFolder;
import org.cairn.runtime.server.home.Choices;
import org.cairn.runtime.server.home.Journal;
import org.cairn.runtime.server.home.OptionStore;
import org.cairn.runtime.server.home.Settings;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.service.cm.ConfigurationAdmin;

/** The parts that look after a home, apart from its map. */
record Household(
        Home home,
        Catalogue catalogue,
        Journal journal,
        Choices choices,
        Bundles bundles,
        DeployFolder deploy,
        Settings settings) {

    /** Reads the choices and starts the users' bundles, so that the run finds their plug-ins from its first scan. */
    static Household open(
            Home home, BundleContext context, Catalogue catalogue, ConfigurationAdmin admin, Journal journal)
            throws IOException {
        Choices choices = new Choices(home.choices(), journal::warn);
        Bundles bundles = new Bundles(context, catalogue, journal::warn);
        DeployFolder deploy = new DeployFolder(home.deploy(), bundles, choices, journal);
        bundles.startInstalled();
        deploy.catchUp();
        Settings settings = new Settings(new OptionStore(home.etc(), admin, catalogue), journal);
        return new Household(home, catalogue, journal, choices, bundles, deploy, settings);
    }

    void bundleChanged(BundleEvent event) {
        if (event.getType() == BundleEvent.INSTALLED) {
            // Starting takes a while and waits for the framework, which is the caller.
            Future<?> unused = CompletableFuture.runAsync(() -> adopt(event.getBundle()));
        }
    }

    private void adopt(Bundle bundle) {
        try {
            bundles.adopt(bundle).ifPresent(journal::inform);
            settings.retryRefused();
        } catch (InputException refusal) {
            journal.warn(String.valueOf(refusal.getMessage()));
        }
    }

    /** Remembers for the next start what an undo has brought back. */
    RunListener remembering(Run run) {
        return new RunListener() {
            @Override
            public void undone() {
                Status status = run.status();
                Map<Role, String> remembered = choices.roles();
                status.roles().forEach((role, filled) -> {
                    if (!filled.chosen().equals(remembered.getOrDefault(role, role.defaultPlugin()))) {
                        choices.use(role, filled.chosen());
                    }
                });
                settings.remember(status.options());
            }
        };
    }

    void jarChanged(String name) {
        if (DeployFolder.isJar(name)) {
            deploy.changed(name);
            settings.retryRefused();
        }
    }

    /** False for the configuration of another bundle, which File Install passes on. */
    boolean isMeantAsOptions(String name) {
        String plain = name.toLowerCase(Locale.ROOT);
        String id = plain.replaceFirst("[.]cfg$", "");
        return !name.endsWith(".cfg")
                || plain.contains("cairn")
                || id.equals(Catalogue.MAPPER)
                || catalogue.plugins().stream().anyMatch(plugin -> plugin.id().equals(id));
    }

    void optionFileChanged(String name) {
        Path file = home.etc().resolve(name);
        Optional<String> id = OptionStore.idOfFile(name);
        if (id.isPresent()) {
            settings.fileChanged(id.get());
        } else if (Files.exists(file)) {
            journal.warn(file, "etc/" + name + " is not read: name it cairn.ID.cfg, after a plug-in or the mapper.");
        } else {
            journal.resolve(file);
        }
    }
}
