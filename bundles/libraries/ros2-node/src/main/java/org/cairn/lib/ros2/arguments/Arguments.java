package org.cairn.lib.ros2.arguments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.ros.Message;
import org.cairn.lib.text.Failures;

/** The words that follow {@code --ros-args}, with the files that they name. What is wrong throws {@link InputException}. */
public final class Arguments {
    private static final int MAX_WORDS = 1000;
    private static final Pattern RULE = Pattern.compile(
            "(?s)(?:ros(?:topic|service)://)?(?:(\\w+):(?!=))?(?:ros(?:topic|service)://)?([^:]+):=(.*)");
    private static final Pattern LOGGING_SWITCH = Pattern.compile("--(en|dis)able-(rosout|stdout|external-lib)-logs");

    /** A remapping; {@code node} is empty if it is for any node. */
    private record Rule(String node, String from, String to, String place) {
        boolean isFor(String name) {
            return node.isEmpty() || node.equals(name);
        }
    }

    private final List<Rule> rules = new ArrayList<>();
    private final List<Assignment> assignments = new ArrayList<>();
    private final Map<String, List<Assignment>> files = new LinkedHashMap<>();
    private final Set<String> unusedFlags = new LinkedHashSet<>();
    private String enclave = "/";

    public Arguments(List<String> words) {
        if (words.size() > MAX_WORDS) {
            throw new InputException(
                    "--ros-args", "there are over " + MAX_WORDS + " arguments", "Use a parameter file.");
        }
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String flag = rest.next();
            switch (flag) {
                case "--ros-args" -> {}
                case "-r", "--remap" -> rules.add(rule(flag, rest));
                case "-p", "--param" -> assignments.add(assignment(rule(flag, rest)));
                case "--params-file" -> read(value(flag, rest));
                case "-e", "--enclave" -> enclave = "/" + Message.plain(Names.namespaceOf(value(flag, rest), flag));
                case "--log-level", "--log-config-file", "--log-file-name" -> {
                    value(flag, rest);
                    unusedFlags.add(flag);
                }
                default -> {
                    if (!LOGGING_SWITCH.matcher(flag).matches()) {
                        throw new InputException(
                                "--ros-args " + Failures.quote(flag),
                                "ROS 2 has no such argument",
                                "Give -r, -p or --params-file, and put Cairn's own flags before --ros-args.");
                    }
                    unusedFlags.add(flag);
                }
            }
        }
    }

    /** {@code namespace} holds unless the arguments remap it. */
    public NodeSetup forNode(Identity identity, String namespace) {
        Names names = names(identity.nodeName(), namespace);
        Parameters parameters = new Parameters(identity);
        Set<String> unused = new LinkedHashSet<>();
        for (Assignment assignment : assignments) {
            if (assignment.isFor(names) && !parameters.take(assignment)) {
                unused.add(assignment.name());
            }
        }
        unused.addAll(unusedFlags);
        List<String> foreign = files.entrySet().stream()
                .filter(file -> file.getValue().stream().noneMatch(each -> each.isFor(names)))
                .map(Map.Entry::getKey)
                .toList();
        return new NodeSetup(identity, names, parameters, enclave, List.copyOf(unused), foreign);
    }

    private Names names(String usualName, String usualNamespace) {
        Optional<Rule> renaming = first(usualName, "__node", "__name");
        renaming.filter(rule -> Names.checked(rule.to(), rule.place()).contains("/"))
                .ifPresent(rule -> {
                    throw new InputException(
                            rule.place(), "a node's name has no slash", "Give the namespace with __ns.");
                });
        String node = renaming.map(Rule::to).orElse(usualName);
        String namespace = first(node, "__ns")
                .map(rule -> Names.namespaceOf(rule.to(), rule.place()))
                .orElse(usualNamespace);
        return new Names(
                namespace,
                node,
                rules.stream()
                        .filter(rule -> rule.isFor(node)
                                && !List.of("__node", "__name", "__ns").contains(rule.from()))
                        .map(rule -> new Names.Remapping(
                                Names.checked(rule.from(), rule.place()), Names.checked(rule.to(), rule.place())))
                        .toList());
    }

    private Optional<Rule> first(String node, String... from) {
        return rules.stream()
                .filter(rule -> rule.isFor(node) && List.of(from).contains(rule.from()))
                .findFirst();
    }

    private void read(String file) {
        List<Assignment> found = ParameterFile.read(Path.of(file));
        files.put(file, found);
        assignments.addAll(found);
    }

    private static Rule rule(String flag, Iterator<String> rest) {
        String text = value(flag, rest);
        String place = flag + " " + Failures.quote(text);
        Matcher parts = RULE.matcher(text);
        if (!parts.matches()) {
            throw new InputException(place, "this is no rule", "Write NAME:=VALUE.");
        }
        return new Rule(Objects.toString(parts.group(1), ""), parts.group(2), parts.group(3), place);
    }

    private static Assignment assignment(Rule rule) {
        String text = rule.to().strip();
        boolean isList = text.startsWith("[") && text.endsWith("]");
        List<String> words = isList
                ? Stream.of(text.substring(1, text.length() - 1).split(",", -1))
                        .map(String::strip)
                        .toList()
                : List.of(text.replaceFirst("^([\"'])(.*)\\1$", "$2"));
        return new Assignment(
                rule.node().isEmpty() ? Assignment.ANY_NODE : rule.node(), rule.from(), words, isList, rule.place());
    }

    private static String value(String flag, Iterator<String> rest) {
        if (!rest.hasNext()) {
            throw new InputException("--ros-args " + flag, "its value is missing", "Give it as the next word.");
        }
        return rest.next();
    }
}
