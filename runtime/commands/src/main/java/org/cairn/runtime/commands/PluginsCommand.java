package org.cairn.runtime.commands;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cairn.runtime.mapper.Catalogue;
import org.cairn.runtime.mapper.OptionInfo;
import org.cairn.runtime.mapper.PluginInfo;
import org.cairn.runtime.mapper.Role;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cairn plugins}. */
@Component(service = Callable.class, scope = ServiceScope.PROTOTYPE, property = "cairn.command=plugins")
@Command(name = "plugins", description = "Lists the plug-ins, or the options of one.")
public final class PluginsCommand implements Callable<Integer> {
    private static final String MAPPER_DESCRIPTION = "The runtime's own options.";

    @Reference
    private Catalogue catalogue;

    @Parameters(arity = "0..1", paramLabel = "ID", description = "A plug-in, or mapper for the runtime's own options.")
    private @Nullable String id;

    @Option(names = "--markdown", description = "Prints the reference page of all options.")
    private boolean markdown;

    @Override
    public Integer call() {
        if (markdown) {
            printPage();
        } else if (id == null) {
            printList();
        } else {
            printOptions(id);
        }
        return 0;
    }

    private void printList() {
        Role role = null;
        for (PluginInfo plugin : catalogue.plugins()) {
            if (plugin.role() != role) {
                role = plugin.role();
                System.out.println(role == Role.MATCHER ? "matcher, loop-matcher" : role.id());
            }
            boolean isDefault = Stream.of(Role.values())
                    .anyMatch(each -> each.idsIn(each.defaultPlugin()).contains(plugin.id()));
            System.out.printf("  %-20s %s%n", plugin.id() + (isDefault ? " *" : ""), summary(plugin));
        }
        System.out.println("\n* is a default. `none` leaves any role but sensor and frontend empty.");
        System.out.println("`cairn plugins ID` lists options; the runtime's own are under mapper.");
    }

    private void printOptions(String wanted) {
        if (wanted.equals(Role.NONE)) {
            System.out.println("none leaves a role empty, and has no options.");
            return;
        }
        List<OptionInfo> options = catalogue.options(wanted);
        System.out.println(catalogue.plugins().stream()
                .filter(plugin -> plugin.id().equals(wanted))
                .map(plugin -> wanted + " (" + plugin.role().id() + ", " + plugin.version() + "): " + summary(plugin))
                .findAny()
                .orElse(wanted + ": " + MAPPER_DESCRIPTION));
        for (OptionInfo option : options) {
            String range = range(option).isEmpty() ? "" : "  (" + range(option) + ")";
            System.out.println("\n  " + wanted + "." + option.name() + "=" + option.defaultValue() + range);
            System.out.println("      " + option.description());
        }
    }

    private void printPage() {
        System.out.println("# Options\n");
        System.out.println("Set one with `--set ID.OPTION=VALUE`. `cairn plugins --markdown` writes this page.");
        printSection(Catalogue.MAPPER, MAPPER_DESCRIPTION);
        catalogue
                .plugins()
                .forEach(plugin ->
                        printSection(plugin.id(), "Role: " + plugin.role().id() + ". " + summary(plugin)));
    }

    private void printSection(String plugin, String description) {
        System.out.println("\n## " + plugin + "\n\n" + escaped(description));
        List<OptionInfo> options = catalogue.options(plugin);
        if (!options.isEmpty()) {
            System.out.println("\n| Option | Default | Range | Meaning |\n|---|---|---|---|");
        }
        for (OptionInfo option : options) {
            System.out.println(Stream.of(option.name(), option.defaultValue(), range(option), option.description())
                    .map(PluginsCommand::escaped)
                    .collect(Collectors.joining(" | ", "| ", " |")));
        }
    }

    private static String summary(PluginInfo plugin) {
        String needs = plugin.needs().stream()
                .sorted()
                .map(need -> need.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
        return plugin.description() + (needs.isEmpty() ? "" : " Needs: " + needs + ".");
    }

    private static String range(OptionInfo option) {
        if (!option.choices().isEmpty()) {
            return String.join(", ", option.choices()).toLowerCase(Locale.ROOT);
        }
        return ((option.min() == null ? "" : "from " + option.min())
                        + (option.max() == null ? "" : " to " + option.max()))
                .strip();
    }

    private static String escaped(String text) {
        return text.replaceAll("[\\\\|<\\[]", "\\\\$0");
    }
}
