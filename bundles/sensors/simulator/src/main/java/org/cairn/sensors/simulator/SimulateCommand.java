package org.cairn.sensors.simulator;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Options;
import org.cairn.lib.text.OutputFiles;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import org.osgi.service.metatype.AttributeDefinition;
import org.osgi.service.metatype.MetaTypeService;
import org.osgi.service.metatype.ObjectClassDefinition;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cairn simulate}. */
@Component(service = Callable.class, scope = ServiceScope.PROTOTYPE, property = "cairn.command=simulate")
@Command(name = "simulate", description = "Writes a CARMEN log of a simulated robot, with its true poses.")
public final class SimulateCommand implements Callable<Integer> {
    private static final String PREFIX = "simulator.";

    @Reference
    private MetaTypeService metatype;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--world",
            required = true,
            paramLabel = "NAME|MAP.yaml",
            description = "loop, building, office, corridors, floors, tunnel, hall, campus, random, or a ROS map.")
    private String world;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the noise and the drift (default: 1).")
    private long seed = 1;

    @Option(names = "--out", required = true, paramLabel = "LOG", description = "The log to write.")
    private Path out;

    @Option(
            names = "--set",
            paramLabel = "simulator.OPTION=VALUE",
            description = "Sets an option; `cairn plugins simulator` lists them.")
    private List<String> settings = new ArrayList<>();

    @Override
    public Integer call() {
        Simulation simulation = Simulation.of(world, seed, checkedSettings());
        AtomicLong scans = new AtomicLong();
        OutputFiles.replace(out, stream -> scans.set(simulation.writeLog(stream)));
        spec.commandLine().getErr().println("Wrote " + scans + " simulated scans to " + out + ".");
        spec.commandLine().getErr().flush();
        return 0;
    }

    private Map<String, String> checkedSettings() {
        Map<String, AttributeDefinition> known = new TreeMap<>();
        for (AttributeDefinition option : metatype.getMetaTypeInformation(FrameworkUtil.getBundle(getClass()))
                .getObjectClassDefinition(SimulatorOptions.PID, null)
                .getAttributeDefinitions(ObjectClassDefinition.ALL)) {
            known.put(option.getID(), option);
        }
        Map<String, String> values = new HashMap<>();
        for (String setting : settings) {
            int equals = setting.indexOf('=');
            String place = "--set " + setting;
            if (!setting.startsWith(PREFIX) || equals < 0) {
                throw new InputException(place, "this is no setting of the simulator", "Write simulator.OPTION=VALUE.");
            }
            AttributeDefinition option = known.get(setting.substring(PREFIX.length(), equals));
            if (option == null) {
                throw new InputException(
                        place, "there is no such option", "Choose from " + String.join(", ", known.keySet()) + ".");
            }
            String value = setting.substring(equals + 1).strip();
            if (!accepts(option, value)) {
                throw new InputException(
                        place,
                        "the value is of the wrong kind or out of range",
                        "`cairn plugins simulator` shows what the option takes.");
            }
            values.put(option.getID(), value);
        }
        return values;
    }

    private static boolean accepts(AttributeDefinition option, String value) {
        try {
            Options.of(SimulatorOptions.class, Map.of(option.getID(), value));
        } catch (IllegalArgumentException unreadable) {
            return false;
        }
        boolean numeric =
                option.getType() != AttributeDefinition.STRING && option.getType() != AttributeDefinition.BOOLEAN;
        return !numeric || (Double.isFinite(Double.parseDouble(value)) && "".equals(option.validate(value)));
    }
}
