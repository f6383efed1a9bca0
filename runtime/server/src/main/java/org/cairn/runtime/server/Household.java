package org.cairn.runtime.server;

import java.io.IOException;
import org.cairn.runtime.control.Home;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.server.bundles.Bundles;
import org.cairn.runtime.server.bundles.DeployFolder;
import org.cairn.runtime.server.home.Choices;
import org.cairn.runtime.server.home.Journal;
import org.cairn.runtime.server.home.OptionStore;
import org.cairn.runtime.server.home.Settings;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.ConfigurationAdmin;

/** The parts that look after a home, apart from its map. */
record Household(Journal journal, Choices choices, Bundles bundles, DeployFolder deploy, Settings settings) {

    /** Reads the choices and starts the users' bundles, so that the run finds their plug-ins from its first scan. */
    static Household open(
            Home home, BundleContext context, Catalogue catalogue, ConfigurationAdmin admin, Journal journal)
            throws IOException {
        Choices choices = new Choices(home.choices(), journal::warn);
        Bundles bundles = new Bundles(context, catalogue, journal::warn);
        DeployFolder deploy = new DeployFolder(home.deploy(), bundles, choices, journal);
        bundles.startInstalled();
        deploy.catchUp();
        Settings settings = new Settings(new OptionStore(home.etc(), admin, catalogue), journal::warn);
        return new Household(journal, choices, bundles, deploy, settings);
    }

    void jarChanged(String name) {
        if (DeployFolder.isJar(name)) {
            deploy.changed(name);
            settings.retryRefused();
        }
    }

    void optionFileChanged(String name) {
        OptionStore.idOfFile(name)
                .ifPresentOrElse(
                        settings::fileChanged,
                        () -> journal.warn("etc/" + name + " is not read: name it cairn.ID.cfg after a plug-in."));
    }
}
