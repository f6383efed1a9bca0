package org.cairn.runtime.server.home;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;
import org.cairn.runtime.mapper.Catalogue;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;

/**
 * Keeps options in two places: the files in {@code HOME/etc}, which people edit and may get wrong, and Configuration
 * Admin under the pid {@code cairn.ID}, which holds the last values that were accepted.
 */
public final class OptionStore {
    private static final String PID = "cairn.";
    private static final String SUFFIX = ".cfg";

    private final Path folder;
    private final ConfigurationAdmin admin;
    private final Catalogue catalogue;

    public OptionStore(Path folder, ConfigurationAdmin admin, Catalogue catalogue) {
        this.folder = folder;
        this.admin = admin;
        this.catalogue = catalogue;
    }

    /** The plug-in whose options a file of this name holds. */
    public static Optional<String> idOfFile(String name) {
        return name.endsWith(SUFFIX) ? idOfPid(name.substring(0, name.length() - SUFFIX.length())) : Optional.empty();
    }

    static Optional<String> idOfPid(String pid) {
        return pid.matches("cairn\\.[\\w-]+") ? Optional.of(pid.substring(PID.length())) : Optional.empty();
    }

    /** The ids that have a file. */
    List<String> ids() {
        return Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                .flatMap(name -> idOfFile(name).stream())
                .sorted()
                .toList();
    }

    /** What the file says, checked against the plug-in's options. */
    Map<String, String> fromFile(String id) {
        return file(id).read((name, value) -> catalogue.check(id, Map.of(name, value)));
    }

    Map<String, String> fromAdmin(String id) {
        Map<String, String> values = new TreeMap<>();
        Dictionary<String, Object> properties = configuration(id).getProperties();
        if (properties != null) {
            // Names with a dot, such as service.pid, are the framework's own.
            Collections.list(properties.keys()).stream()
                    .filter(name -> !name.contains("."))
                    .forEach(name -> values.put(name, String.valueOf(properties.get(name))));
        }
        return values;
    }

    /** The last accepted values, if the plug-in is there and still takes them. */
    Map<String, String> lastAccepted(String id) {
        Map<String, String> values = fromAdmin(id);
        try {
            catalogue.check(id, values);
            return values;
        } catch (InputException outdated) {
            return Map.of();
        }
    }

    void toFile(String id, Map<String, String> values) {
        file(id).write(values);
    }

    void toAdmin(String id, Map<String, String> values) {
        try {
            if (!values.equals(fromAdmin(id))) {
                configuration(id).update(FrameworkUtil.asDictionary(new HashMap<>(values)));
            }
        } catch (IOException e) {
            throw cannotKeep(id, e);
        }
    }

    private OptionFile file(String id) {
        return new OptionFile(folder.resolve(PID + id + SUFFIX));
    }

    private Configuration configuration(String id) {
        try {
            return admin.getConfiguration(PID + id, "?");
        } catch (IOException e) {
            throw cannotKeep(id, e);
        }
    }

    private static InputException cannotKeep(String id, IOException e) {
        return new InputException(
                PID + id, "cannot keep these options (" + Failures.reason(e) + ")", "Check that the home has room.", e);
    }
}
