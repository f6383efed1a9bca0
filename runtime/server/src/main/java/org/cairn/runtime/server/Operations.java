package org.cairn.runtime.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalInt;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.OutputFiles;
import org.cairn.runtime.mapper.HistoryStep;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.server.home.HomeMap;
import org.cairn.runtime.store.MapFile;
import org.jspecify.annotations.Nullable;

/** All that changes a running container. Each is remembered for the next start, and returns a sentence on its result. */
record Operations(Run run, Household household, HomeMap map) {

    String use(Role role, String id) {
        if (role == Role.SENSOR) {
            throw new InputException("sensor", "its source decides the plug-in", "Send the source to /api/sources.");
        }
        run.use(role, id);
        household.choices().use(role, id);
        return "The " + role.id() + (role == Role.FILTERS ? " are now " : " is now ") + id + ".";
    }

    String addSource(String source) {
        run.addSource(source);
        household.choices().source(source, false);
        return "Reading " + source + ".";
    }

    String replaceSources(String source) {
        run.use(Role.SENSOR, source);
        household.choices().source(source, true);
        return "Reading only " + source + ".";
    }

    String shadow(Role role, String id) {
        run.shadow(role, id);
        return "The " + role.id() + " " + id + " runs in shadow.";
    }

    String endShadow() {
        run.endShadow();
        return "No shadow is running now.";
    }

    String set(String id, Map<String, @Nullable String> changes) {
        household.settings().change(id, changes);
        return "The options of " + id + " are changed.";
    }

    String install(Path jar, String place) {
        String result = household.bundles().install(jar, place);
        household.journal().inform(result);
        household.deploy().retryRefused();
        household.settings().retryRefused();
        return result;
    }

    String uninstall(String bundle) {
        String result = household.bundles().uninstall(bundle);
        household.journal().inform(result);
        return result;
    }

    String setMode(Mode mode) {
        if (mode == Mode.MAP && map.ownIsFixed()) {
            throw new InputException(
                    "mode map",
                    "that would change the file of --localize, which is the home's own map",
                    "Start the container without --localize, and then switch.");
        }
        run.setMode(mode);
        household.choices().mode(mode);
        return mode == Mode.MAP ? "Mapping." : "Localising; the map stays as it is.";
    }

    String setPose(Pose pose) {
        return run.setPose(pose);
    }

    /** A recording's scans would be lost with it, so the map that has them is kept among the earlier ones. */
    String undo(OptionalInt step) throws IOException {
        SavedMap before = run.map();
        if (before.steps().stream()
                .noneMatch(
                        each -> step.equals(OptionalInt.of(each.id())) && each.kind() == HistoryStep.Kind.RECORDING)) {
            return run.undo(step);
        }
        Path copy = map.nextEarlierMap();
        try (OutputFiles files = OutputFiles.in(household.home().earlierMaps())) {
            MapFile.write(before, files.draft(copy.getFileName().toString()));
            String result = run.undo(step);
            files.commit();
            return result + " The map with that recording is " + copy + ".";
        }
    }

    String setLoopEnabled(int id, boolean enabled) {
        run.setLoopEnabled(id, enabled);
        return "Loop closure " + id + " is " + (enabled ? "enabled." : "disabled.");
    }

    int addLoop(int from, int to, @Nullable Pose pose) {
        return run.addLoop(from, to, pose);
    }
}
