package org.cairn.runtime.control;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cairn.runtime.commands.CommandLines;

/** The entry point of {@code cairn ctl}, which is only a client and so starts no container. */
public final class CtlMain {
    private CtlMain() {}

    /** The first argument is {@code ctl}. */
    public static void main(String[] arguments) throws IOException {
        int exitCode = CommandLines.execute(Map.of("ctl", CtlCommand::new), "", arguments);
        String marker = System.getProperty("cairn.archive.marker");
        if (exitCode == 0 && marker != null && !List.of(arguments).contains("--help")) {
            // As the launcher does, this tells bin/cairn to keep the classes of this run.
            Files.writeString(Path.of(marker), "");
        }
        System.exit(exitCode);
    }
}
