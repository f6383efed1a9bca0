package org.cairn.runtime.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.cairn.runtime.commands.bundles.AddedBundles;
import org.cairn.runtime.mapper.Mapper;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Setup;
import org.cairn.runtime.store.MapFile;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cairn map}. */
@Component(service = Callable.class, scope = ServiceScope.PROTOTYPE, property = "cairn.command=map")
@Command(name = "map", description = "Maps a recording.")
public final class MapCommand implements Callable<Integer> {
    private final BundleContext container;

    @Reference
    private Mapper mapper;

    @Parameters(
            arity = "1..*",
            paramLabel = "INPUT",
            description =
                    "A log or bag, plain or compressed, a map.cairn, or an address such as sim:office. Several are the parts of one recording, in order.")
    private List<String> inputs;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the map, trajectory and report.")
    private Path out;

    @Option(
            names = "--strict",
            description = "Exits with 1 unless the map's quality is good. The files are written all the same.")
    private boolean strict;

    @Option(
            names = "--bundle",
            paramLabel = "JAR",
            description = "Adds a bundle to this run, in place of any with its name.")
    private List<Path> bundles = new ArrayList<>();

    @Mixin
    private MapFlags flags;

    @Activate
    public MapCommand(BundleContext container) {
        this.container = container;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        AddedBundles.start(container, bundles);
        Setup setup = flags.toSetup();
        Path target = out.resolve(MapFile.NAME);
        boolean targetIsFixed = setup.mode() == Mode.LOCALIZE
                && Files.exists(target)
                && Files.isSameFile(target, flags.startFile().orElseThrow());
        return new Batch(mapper.start(setup), out, strict)
                .sparing(
                        setup.mode() == Mode.LOCALIZE
                                ? StartMap.files(flags.startFile().orElseThrow())
                                : List.of())
                .complete(inputs, !targetIsFixed);
    }
}
