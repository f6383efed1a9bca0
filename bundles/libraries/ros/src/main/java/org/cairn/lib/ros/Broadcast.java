package org.cairn.lib.ros;

/** What a mapper has to say on tf at one moment. */
public sealed interface Broadcast {
    /**
     * The transform from the map to the top of the robot's tree.
     *
     * @param lasting whether it holds until further notice, so that it may be repeated and dated ahead
     */
    record Known(Message.Link link, boolean lasting) implements Broadcast {
        /** The transform to publish, for listeners that need it {@code leadSeconds} in advance. */
        public Message.Link dated(double leadSeconds) {
            return lasting
                    ? new Message.Link(link.stamp() + leadSeconds, link.parent(), link.child(), link.transform())
                    : link;
        }
    }

    /**
     * No transform, since any would be wrong.
     *
     * @param fault false for a wait that is part of starting
     */
    record Withheld(String reason, boolean fault) implements Broadcast {}
}
