package org.cairn.runtime.mapper.casting;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.Frontend;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Places;
import org.cairn.api.plugin.Refiner;
import org.cairn.api.plugin.Worker;
import org.cairn.runtime.mapper.Provenance;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Status;
import org.cairn.runtime.mapper.catalogue.Installed;
import org.jspecify.annotations.Nullable;

/** The workers in service. The tracking thread changes it; any thread may ask for its status. */
public final class Cast {
    private final Stage stage;
    private final Map<Role, Seat<?>> seats = new ConcurrentHashMap<>();
    private final Map<Role, Served> lastServed = new EnumMap<>(Role.class);
    private volatile Candidates.Selection selection = new Candidates.Selection(Map.of(), Map.of());

    /** A past choice, without a hold on its classes. */
    private record Served(String id, long serial, Map<String, String> options) {}

    Cast(Stage stage) {
        this.stage = stage;
    }

    public @Nullable Seat<Frontend> frontend() {
        return seat(Role.FRONTEND);
    }

    public @Nullable Seat<Places> places() {
        return seat(Role.PLACES);
    }

    public @Nullable Seat<Backend> backend() {
        return seat(Role.BACKEND);
    }

    public @Nullable Seat<Refiner> refiner() {
        return seat(Role.REFINER);
    }

    /** What fills each role; a role whose plug-in is missing is left out. */
    public Map<Role, Choice> lineup() {
        return selection.lineup();
    }

    public boolean isEmptyOnPurpose(Role role) {
        return Choice.NONE.equals(lineup().get(role));
    }

    /** Why a role is not filled as the user chose. */
    public Optional<InputException> obstacle(Role role) {
        return Optional.ofNullable(selection.obstacles().get(role));
    }

    /** The plug-ins in service, as a map file records them. */
    public List<Provenance> provenance(int firstScan) {
        return lineup().entrySet().stream()
                .map(role -> new Provenance(
                        firstScan,
                        role.getKey().id(),
                        role.getValue().id(),
                        role.getValue().version(),
                        role.getValue().options()))
                .toList();
    }

    public Map<Role, Status.RoleStatus> status() {
        Map<Role, Status.RoleStatus> roles = new EnumMap<>(Role.class);
        for (Role role : Role.ALGORITHMS) {
            Choice choice = lineup().get(role);
            Seat<?> seat = seats.get(role);
            String chosen = stage.preferences().chosen(role);
            String health = choice == null ? "missing" : choice.id().equals(chosen) ? "ok" : "fallback";
            String state = obstacle(role)
                    .map(Throwable::getMessage)
                    .orElse(seat == null ? "" : seat.context().state());
            double millis = seats.values().stream()
                    .filter(user -> role.kind() == Role.MATCHER || user.equals(seat))
                    .mapToDouble(user -> user.millisPerScan(role))
                    .sum();
            Choice shown = choice == null ? Choice.NONE : choice;
            roles.put(role, new Status.RoleStatus(chosen, shown.id(), shown.version(), health, state, millis));
        }
        return roles;
    }

    /** The roles for which a line-up needs a worker opened, or a matcher tried. */
    Set<Role> lacking(Map<Role, Choice> lineup) {
        Set<Role> roles = EnumSet.noneOf(Role.class);
        lineup.forEach((role, choice) -> {
            Seat<?> seat = seats.get(role);
            boolean there = role.kind() == Role.MATCHER
                    ? choice.equals(lineup().get(role))
                    : seat != null && seat.serves(role, lineup);
            if (choice.plugin() != null && !there) {
                roles.add(role);
            }
        });
        return roles;
    }

    /** Switches to the selection, and tells {@code swapped} of each role that changed hands, and from whom. */
    void install(Candidates.Selection next, Map<Role, Seat<?>> opened, BiConsumer<Role, String> swapped) {
        opened.forEach((role, seat) -> {
            vacate(role);
            seats.put(role, seat);
        });
        selection = next;
        seats.forEach((role, seat) -> seat.context().follow(next.lineup()));
        vacateUnless(next.lineup());
        next.lineup().forEach((role, choice) -> {
            Installed plugin = choice.plugin();
            Served now = new Served(choice.id(), plugin == null ? 0 : plugin.serial(), choice.options());
            Served before = lastServed.put(role, now);
            if (before != null && !before.equals(now)) {
                swapped.accept(role, before.id());
            }
        });
    }

    /** Takes out of service the plug-ins that are gone or quarantined, and the workers that use them. */
    void dismissUnfit() {
        Map<Role, Choice> fit = new EnumMap<>(Role.class);
        lineup().forEach((role, choice) -> {
            Installed plugin = choice.plugin();
            if (plugin == null || !(plugin.isWithdrawn() || stage.ledger().isQuarantined(plugin))) {
                fit.put(role, choice);
            }
        });
        selection = new Candidates.Selection(fit, selection.obstacles());
        vacateUnless(fit);
    }

    /** Closes the workers. Their figures stay readable. */
    void close() {
        seats.values().forEach(Seat::retire);
    }

    void vacate(Role role) {
        Seat<?> seat = seats.remove(role);
        if (seat != null) {
            seat.retire();
        }
    }

    private void vacateUnless(Map<Role, Choice> lineup) {
        seats.forEach((role, seat) -> {
            if (!seat.serves(role, lineup)) {
                vacate(role);
            }
        });
    }

    @SuppressWarnings("unchecked") // Changeover.WORKERS ties each role to its worker's type.
    private <W extends Worker> @Nullable Seat<W> seat(Role role) {
        return (Seat<W>) seats.get(role);
    }
}
