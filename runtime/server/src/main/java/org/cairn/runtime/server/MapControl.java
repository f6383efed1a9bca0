package org.cairn.runtime.server;

import java.nio.file.Path;
import org.cairn.api.geometry.Pose;
import org.cairn.runtime.control.Home;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.SavedMap;
import org.jspecify.annotations.Nullable;

/** The changes that a robot's own network may ask for. They reach the map and the pose, and never a bundle or an option. */
public final class MapControl {
    private final Operations operations;
    private final Keeper keeper;
    private final Home home;

    MapControl(Operations operations, Keeper keeper, Home home) {
        this.operations = operations;
        this.keeper = keeper;
        this.home = home;
    }

    /** Returns a sentence on the result. */
    public String setPose(Pose pose) {
        return operations.setPose(pose);
    }

    /** Returns a sentence on the result. */
    public String setMode(Mode mode) {
        return operations.setMode(mode);
    }

    /** As {@link Run#replaceMap}; the map so far is kept among the home's earlier ones. */
    public void replaceMap(SavedMap map, Mode mode, @Nullable Pose pose) {
        keeper.replace(map, () -> operations.run().replaceMap(map, mode, pose));
        operations.household().choices().mode(mode);
    }

    public Path home() {
        return home.root();
    }

    /** Whether a file is the home's own map, or the one that is localised in. */
    public boolean isInUse(Path file) {
        return operations.map().isOwn(file) || operations.map().isFixed(file);
    }

    public void inform(String message) {
        operations.household().journal().inform(message);
    }

    public void warn(String message) {
        operations.household().journal().warn(message);
    }
}
