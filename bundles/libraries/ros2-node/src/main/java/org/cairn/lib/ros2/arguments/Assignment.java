package org.cairn.lib.ros2.arguments;

import java.util.BitSet;
import java.util.List;
import org.cairn.lib.ros.Message;

/**
 * A parameter's value as the user wrote it.
 *
 * @param nodes the nodes that it is for: a name with or without its namespace, in which * stands for one part and ** for any number
 * @param name with dots between its parts
 * @param words one for a scalar, and any number for a list
 * @param place for messages
 */
record Assignment(String nodes, String name, List<String> words, boolean isList, String place) {
    static final String ANY_NODE = "/**";

    /** Nav2's files name a node alone and rely on its launch files for the namespace, so the bare name fits too. */
    boolean isFor(Names names) {
        String pattern = Message.plain(nodes);
        return pattern.equals(names.node())
                || matches(pattern.split("/", -1), names.fullName().substring(1).split("/", -1));
    }

    private static boolean matches(String[] pattern, String[] name) {
        // Which lengths of the name's beginning the pattern so far can stand for.
        BitSet lengths = new BitSet();
        lengths.set(0);
        for (String part : pattern) {
            BitSet next = new BitSet();
            lengths.stream().forEach(length -> {
                if (part.equals("**")) {
                    next.set(length, name.length + 1);
                } else if (length < name.length && (part.equals("*") || part.equals(name[length]))) {
                    next.set(length + 1);
                }
            });
            lengths = next;
        }
        return lengths.get(name.length);
    }
}
