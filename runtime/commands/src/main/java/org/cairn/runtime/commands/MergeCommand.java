package org.cairn.runtime.commands;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.cairn.api.plugin.InputException;
import org.cairn.runtime.mapper.Mapper;
import org.cairn.runtime.mapper.SavedMap;
import org.cairn.runtime.store.MapFile;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cairn merge}. */
@Component(service = Callable.class, scope = ServiceScope.PROTOTYPE, property = "cairn.command=merge")
@Command(name = "merge", description = "Aligns maps that overlap, with no initial guess, and optimises them as one.")
public final class MergeCommand implements Callable<Integer> {
    @Reference
    private Mapper mapper;

    @Parameters(
            arity = "2..*",
            paramLabel = "MAP.cairn",
            description = "The maps; the result has the first one's frame.")
    private List<Path> files;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the merged map.")
    private Path out;

    @Option(
            names = "--strict",
            description = "Exits with 1 unless the map's quality is good. The files are written all the same.")
    private boolean strict;

    @Mixin
    private PipelineFlags flags;

    @Override
    public Integer call() throws InterruptedException {
        Map<String, SavedMap> maps = new LinkedHashMap<>();
        for (Path file : files) {
            if (maps.put(file.toString(), MapFile.read(file)) != null) {
                throw new InputException(file.toString(), "it is named twice", "Name each map once.");
            }
        }
        return new Batch(mapper.merge(flags.toSetup(), maps), out, strict).complete(List.of(), true);
    }
}
