package org.cairn.lib.ros2.arguments;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.ros.Message;
import org.cairn.lib.text.Failures;

/**
 * A node's name, and what the names that it uses stand for.
 *
 * @param namespace such as /robot1; empty for the root
 * @param node the name within it
 * @param remappings in order; the first that fits applies
 */
public record Names(String namespace, String node, List<Remapping> remappings) {
    private static final int MAX_LENGTH = 247;
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z_]\\w*");

    /** One name in place of another; both are as the user wrote them. */
    public record Remapping(String from, String to) {}

    public String fullName() {
        return namespace + "/" + node;
    }

    /** The absolute name of a topic or service, after remapping. */
    public String resolve(String name) {
        String absolute = expand(name);
        return remappings.stream()
                .filter(rule -> expand(rule.from()).equals(absolute))
                .findFirst()
                .map(rule -> expand(rule.to()))
                .orElse(absolute);
    }

    public boolean isRemapped(String name) {
        return !resolve(name).equals(expand(name));
    }

    /**
     * Returns a name that ROS 2 accepts for a topic.
     *
     * @throws InputException for any other
     */
    public static String checked(String name, String place) {
        String path = name.startsWith("~/") ? name.substring(2) : Message.plain(name);
        if (name.length() > MAX_LENGTH || !Stream.of(path.split("/", -1)).allMatch(TOKEN.asMatchPredicate())) {
            throw new InputException(
                    place,
                    Failures.quote(name) + " is no name in ROS 2",
                    "Use up to " + MAX_LENGTH
                            + " letters, digits and underscores, with single slashes between the parts and no digit first.");
        }
        return name;
    }

    /** A namespace in the form that this record holds, from any of /, robot1 and /robot1/. */
    public static String namespaceOf(String given, String place) {
        String path = Message.plain(given.endsWith("/") ? given.substring(0, given.length() - 1) : given);
        return path.isEmpty() ? "" : checked("/" + path, place);
    }

    private String expand(String name) {
        return name.startsWith("/")
                ? name
                : name.startsWith("~/") ? fullName() + name.substring(1) : namespace + "/" + name;
    }
}
