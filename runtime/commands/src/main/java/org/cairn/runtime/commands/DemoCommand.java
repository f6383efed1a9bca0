package org.cairn.runtime.commands;

import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.cairn.formats.trajectory.AlignedError;
import org.cairn.lib.text.OutputFiles;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code cairn demo}: what a user would do with {@code simulate}, {@code map} and {@code evaluate}. */
@Component(service = Callable.class, scope = ServiceScope.PROTOTYPE, property = "cairn.command=demo")
@Command(name = "demo", description = "Maps a simulated building with loops, and says how large the error is.")
public final class DemoCommand implements Callable<Integer> {
    private final Dispatcher cairn;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the log and the map (default: cairn-demo).")
    private Path out = Path.of("cairn-demo");

    @Activate
    public DemoCommand(BundleContext container) {
        cairn = new Dispatcher(container);
    }

    @Override
    public Integer call() {
        OutputFiles.in(out).close();
        Path log = out.resolve("simulated.log");
        int exitCode = cairn.applyAsInt(new String[] {"simulate", "--world", "building", "--out=" + log});
        if (exitCode == 0) {
            exitCode = cairn.applyAsInt(new String[] {"map", "--out=" + out, "--", log.toString()});
        }
        if (exitCode == 0) {
            AlignedError error =
                    AlignedError.of(EvaluateCommand.read(log), EvaluateCommand.read(out.resolve("trajectory.tum")));
            System.out.println("The picture of the simulated building is "
                    + out.resolve("map.png").toAbsolutePath());
            System.out.printf(
                    Locale.ROOT,
                    "Position error against the simulator's truth: %.3f m RMS, %.3f m at most%n",
                    error.rmsMetres(),
                    error.maxMetres());
        }
        return exitCode;
    }
}
