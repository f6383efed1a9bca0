package org.cairn.runtime.mapper;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Whether a run changes its map. */
public enum Mode {
    MAP,
    LOCALIZE;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The mode that users call {@code id}; otherwise an {@link InputException} with the near misses. */
    public static Mode of(String id) {
        return Stream.of(values())
                .filter(mode -> mode.id().equals(id))
                .findAny()
                .orElseThrow(() -> Unknown.name("mode", id, List.of(MAP.id(), LOCALIZE.id())));
    }
}
