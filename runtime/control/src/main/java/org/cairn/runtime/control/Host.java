package org.cairn.runtime.control;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.cairn.runtime.mapper.Setup;
import org.jspecify.annotations.Nullable;

/** The service behind {@code cairn run}. */
public interface Host {
    /** Runs a container until it is stopped, and returns the exit code. */
    int serve(Request request) throws IOException, InterruptedException;

    /**
     * What the command line asks for.
     *
     * @param home the container's folder
     * @param input the first source, if any
     * @param out where the outputs go at the end
     * @param port null for the home's latest port, and 0 for any that is free
     * @param setup makes what the flags say, anew at each call
     * @param startFile the map to resume or to localise in, if any
     * @param shell whether Gogo reads the terminal
     * @param hideToken whether the console's address is printed without the token
     */
    record Request(
            Home home,
            @Nullable String input,
            Path out,
            @Nullable Integer port,
            Supplier<Setup> setup,
            @Nullable Path startFile,
            boolean shell,
            boolean hideToken) {}
}
