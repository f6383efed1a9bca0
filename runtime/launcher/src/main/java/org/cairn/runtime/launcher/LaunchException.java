package org.cairn.runtime.launcher;

/** A reason why the container cannot start, worded for the user. */
final class LaunchException extends Exception {
    static final int FAILURE = 1;
    static final int BAD_USAGE = 2;

    private final int exitCode;

    LaunchException(int exitCode, String message) {
        super(message);
        this.exitCode = exitCode;
    }

    int exitCode() {
        return exitCode;
    }
}
