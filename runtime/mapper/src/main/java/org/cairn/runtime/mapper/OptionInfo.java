package org.cairn.runtime.mapper;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One option, as its Metatype annotation declares it.
 *
 * @param name what follows the dot in {@code ID.OPTION}
 * @param type how its text is read
 * @param defaultValue as text
 * @param min the least allowed number, if there is one
 * @param max the greatest allowed number, if there is one
 * @param choices the allowed values, or empty if they are not a fixed few
 * @param description the vendor's text
 */
public record OptionInfo(
        String name,
        Type type,
        String defaultValue,
        @Nullable String min,
        @Nullable String max,
        List<String> choices,
        String description) {
    /** The kinds of value that an option can have. */
    public enum Type {
        BOOLEAN,
        INTEGER,
        NUMBER,
        TEXT
    }
}
