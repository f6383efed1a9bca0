package org.cairn.lib.live;

import java.io.IOException;

/** A device fails for a known cause, whose remedy is not to check the cable. */
public final class Outage extends IOException {
    private static final long serialVersionUID = 1;

    private final String remedy;

    public Outage(String problem, String remedy) {
        super(problem);
        this.remedy = remedy;
    }

    String remedy() {
        return remedy;
    }
}
