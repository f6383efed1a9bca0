package org.cairn.runtime.mapper.workers;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.cairn.runtime.mapper.Role;
import org.jspecify.annotations.Nullable;

/**
 * A change that the user asks for. It takes effect whole or not at all.
 *
 * @param change makes the new preferences from the current ones
 * @param subject the plug-in that must then be in service wherever it is chosen; it is let out of quarantine
 * @param done completed after the switch, or with the reason why there was none
 * @param takeover the map that comes with it, if any
 */
public record Request(
        UnaryOperator<Preferences> change,
        Predicate<String> subject,
        CompletableFuture<Void> done,
        @Nullable Takeover takeover) {
    public static Request takeOver(UnaryOperator<Preferences> change, Takeover takeover) {
        return new Request(change, id -> false, new CompletableFuture<>(), takeover);
    }

    public static Request use(Role role, String id) {
        return new Request(
                preferences -> preferences.with(role, id), role.idsIn(id)::contains, new CompletableFuture<>(), null);
    }

    public static Request configure(String id, Map<String, String> values) {
        return new Request(
                preferences -> preferences.withOptions(id, values), id::equals, new CompletableFuture<>(), null);
    }
}
