package org.cairn.api.plugin;

import org.jspecify.annotations.Nullable;

/**
 * The user's input, options or choices cannot be used. It ends a command with exit code 2 and this message alone, so
 * the message has to say where, why and what to do.
 */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /**
     * Makes the message "place: problem. remedy".
     *
     * @param place such as {@code robot.log:17}, an address or an option
     * @param problem what is wrong there, with no full stop
     * @param remedy a sentence that says what to do
     */
    public InputException(String place, String problem, String remedy) {
        this(place, problem, remedy, null);
    }

    /** The same, keeping the exception that revealed the problem. */
    public InputException(String place, String problem, String remedy, @Nullable Throwable cause) {
        super(place + ": " + problem + ". " + remedy, cause);
    }
}
