package org.cairn.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

/** How a process ended, and what it wrote to standard output and standard error. */
public record Outcome(int exitCode, String out, String err) {

    /** Asserts exit code 0. */
    public Outcome succeeded() {
        assertEquals(0, exitCode, this::toString);
        return this;
    }

    /** Asserts exit code 2 and a message, with no stack trace, that holds each of these fragments. */
    public Outcome refused(String... fragments) {
        assertEquals(2, exitCode, this::toString);
        assertFalse(err.contains("\tat "), this::toString);
        for (String fragment : fragments) {
            assertTrue(err.contains(fragment), () -> "\"" + fragment + "\" is missing from " + this);
        }
        return this;
    }
}
