package org.cairn.lib.ros2;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.cairn.lib.live.Repeater;
import org.cairn.lib.ros2.arguments.Names;
import org.cairn.lib.rtps.Writer;

/** The states of a managed node, the services that drive them, and the heartbeat by which Nav2 sees it live. Thread-safe. */
final class Lifecycle implements AutoCloseable {
    private static final double HEARTBEAT_SECONDS = 0.1;
    private static final double BOND_TIMEOUT_SECONDS = 4;

    /** With the ids of lifecycle_msgs. The node passes through the last five in no time. */
    enum State {
        UNCONFIGURED(1),
        INACTIVE(2),
        ACTIVE(3),
        FINALIZED(4),
        CONFIGURING(10),
        CLEANINGUP(11),
        SHUTTINGDOWN(12),
        ACTIVATING(13),
        DEACTIVATING(14);

        private final int id;

        State(int id) {
            this.id = id;
        }

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        Cdr writeTo(Cdr out) {
            return out.octet(id).text(label());
        }
    }

    private record Transition(int id, String label, State start, State through, State goal) {}

    private static final List<Transition> TRANSITIONS = List.of(
            new Transition(1, "configure", State.UNCONFIGURED, State.CONFIGURING, State.INACTIVE),
            new Transition(2, "cleanup", State.INACTIVE, State.CLEANINGUP, State.UNCONFIGURED),
            new Transition(3, "activate", State.INACTIVE, State.ACTIVATING, State.ACTIVE),
            new Transition(4, "deactivate", State.ACTIVE, State.DEACTIVATING, State.INACTIVE),
            new Transition(5, "shutdown", State.UNCONFIGURED, State.SHUTTINGDOWN, State.FINALIZED),
            new Transition(6, "shutdown", State.INACTIVE, State.SHUTTINGDOWN, State.FINALIZED),
            new Transition(7, "shutdown", State.ACTIVE, State.SHUTTINGDOWN, State.FINALIZED));

    private final String name;
    private final RosClock clock;
    private final Writer events;
    private final Writer bond;
    private final Repeater heartbeat;
    private volatile State state;
    /** Nav2 makes a new bond at each activation; empty while there is none. */
    private String bondId = "";

    Lifecycle(Node node, Names names, RosClock clock, boolean activatesItself) {
        this.clock = clock;
        name = names.node();
        state = activatesItself ? State.ACTIVE : State.UNCONFIGURED;
        events = node.publish(names.resolve("~/transition_event"), "lifecycle_msgs/TransitionEvent", Qos.RELIABLE, 10);
        bond = node.publish(names.resolve("bond"), "bond/Status", Qos.RELIABLE, 10);
        node.serve("~/get_state", "lifecycle_msgs/GetState", request -> state.writeTo(new Cdr()));
        node.serve(
                "~/change_state",
                "lifecycle_msgs/ChangeState",
                request -> new Cdr().flag(change(request.octet(), request.text())));
        node.serve(
                "~/get_available_states",
                "lifecycle_msgs/GetAvailableStates",
                request -> new Cdr().list(List.of(State.values()), (out, each) -> each.writeTo(out)));
        node.serve(
                "~/get_available_transitions",
                "lifecycle_msgs/GetAvailableTransitions",
                request -> describe(available()));
        node.serve(
                "~/get_transition_graph", "lifecycle_msgs/GetAvailableTransitions", request -> describe(TRANSITIONS));
        heartbeat = new Repeater("cairn-ros2-bond", HEARTBEAT_SECONDS, this::beat);
    }

    State state() {
        return state;
    }

    @Override
    public void close() {
        heartbeat.close();
        state = State.FINALIZED;
        beat();
    }

    private List<Transition> available() {
        return TRANSITIONS.stream()
                .filter(transition -> transition.start() == state)
                .toList();
    }

    /** A label takes precedence over the id. */
    private synchronized boolean change(int id, String label) {
        Optional<Transition> found = available().stream()
                .filter(each -> label.isEmpty() ? each.id() == id : each.label().equals(label))
                .findAny();
        found.ifPresent(transition -> {
            state = transition.goal();
            Cdr event = new Cdr()
                    .int64((long) (clock.now() * 1e9))
                    .octet(transition.id())
                    .text(transition.label());
            events.write(
                    transition.goal().writeTo(transition.start().writeTo(event)).toBytes());
            beat();
        });
        return found.isPresent();
    }

    private static Cdr describe(List<Transition> transitions) {
        return new Cdr()
                .list(
                        transitions,
                        (out, each) -> each.through()
                                .writeTo(each.start()
                                        .writeTo(out.octet(each.id()).text(each.label()))));
    }

    private synchronized void beat() {
        boolean active = state == State.ACTIVE;
        bondId = active && bondId.isEmpty() ? UUID.randomUUID().toString() : bondId;
        if (!bondId.isEmpty()) {
            bond.write(new Cdr()
                    .header(clock.now(), "")
                    .text(name)
                    .text(bondId)
                    .flag(active)
                    .float32(BOND_TIMEOUT_SECONDS, HEARTBEAT_SECONDS)
                    .toBytes());
        }
        bondId = active ? bondId : "";
    }
}
