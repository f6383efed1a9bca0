package org.cairn.runtime.server.home;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.commands.Json;
import org.cairn.runtime.control.JsonObject;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Role;
import org.jspecify.annotations.Nullable;

/** What the user chose, kept in {@code HOME/choices.json} for the next start. Options have files of their own. */
public final class Choices {
    private static final int MAX_BYTES = 1 << 20;

    private final Path file;
    private final Consumer<String> warnings;
    private final Map<String, String> roles = new TreeMap<>();
    private final Map<String, String> deployed = new TreeMap<>();
    private final Set<String> liveSources = new LinkedHashSet<>();
    private Mode mode = Mode.MAP;

    /** Reads the file, if there is one. A damaged one is a warning: a robot should start all the same. */
    public Choices(Path file, Consumer<String> warnings) {
        this.file = file;
        this.warnings = warnings;
        if (Files.exists(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                JsonObject saved = JsonObject.parse(file.toString(), in.readNBytes(MAX_BYTES));
                saved.object("roles")
                        .asTexts()
                        .forEach((role, id) -> roles.put(Role.of(role).id(), id));
                deployed.putAll(saved.object("deployed").asTexts());
                liveSources.addAll(saved.texts("sources"));
                mode = Mode.of(saved.text("mode"));
            } catch (IOException | InputException e) {
                warnings.accept(file + " is damaged, so defaults stand in for earlier choices: " + Failures.reason(e));
            }
        }
    }

    public synchronized Map<Role, String> roles() {
        Map<Role, String> chosen = new EnumMap<>(Role.class);
        roles.forEach((role, id) -> chosen.put(Role.of(role), id));
        return chosen;
    }

    /** An explorer is not remembered: a robot that restarts must stand still. */
    public synchronized void use(Role role, String id) {
        if (role != Role.EXPLORER) {
            roles.put(role.id(), id);
            save();
        }
    }

    public synchronized Mode mode() {
        return mode;
    }

    public synchronized void mode(Mode chosen) {
        mode = chosen;
        save();
    }

    public synchronized List<String> liveSources() {
        return List.copyOf(liveSources);
    }

    /** Remembers a source unless it is a recording, which the next start would map for a second time. */
    public synchronized void source(String source, boolean replacesOthers) {
        if (replacesOthers) {
            liveSources.clear();
        }
        if (!new File(source).exists()) {
            liveSources.add(source);
        }
        save();
    }

    /** The digest of each jar in the deploy folder that has been acted on, by its name. */
    public synchronized Map<String, String> deployed() {
        return new TreeMap<>(deployed);
    }

    public synchronized void deployed(String name, @Nullable String digest) {
        deployed.compute(name, (key, old) -> digest);
        save();
    }

    private void save() {
        Map<String, Object> all = new TreeMap<>(
                Map.of("roles", roles, "mode", mode.id(), "sources", List.copyOf(liveSources), "deployed", deployed));
        try {
            OutputFiles.replace(file, out -> out.write((Json.compact(all) + "\n").getBytes(UTF_8)));
        } catch (InputException trouble) {
            warnings.accept("A choice will not outlast this run. " + trouble.getMessage());
        }
    }
}
