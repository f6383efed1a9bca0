package org.cairn.runtime.server.http;

/** A request that is turned away with a status of its own. */
public final class Refusal extends RuntimeException {
    private final int status;

    /** The message has the form of an {@link InputException}'s. */
    public Refusal(int status, String place, String problem, String remedy) {
        super(place + ": " + problem + ". " + remedy);
        this.status = status;
    }

    int status() {
        return status;
    }
}
