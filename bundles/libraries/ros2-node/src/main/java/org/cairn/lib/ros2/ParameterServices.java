package org.cairn.lib.ros2;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.cairn.lib.ros.Fields;
import org.cairn.lib.ros2.arguments.Parameter;
import org.cairn.lib.ros2.arguments.Parameters;
import org.cairn.lib.text.Failures;

/** What {@code ros2 param} calls. */
record ParameterServices(Parameters parameters) {
    private static final int NOT_SET = 0;
    private static final int BOOL = 1;
    private static final int INTEGER = 2;
    private static final int DOUBLE = 3;
    private static final int STRING = 4;
    private static final int DOUBLE_ARRAY = 8;
    private static final int LEAST_PARAMETER_BYTES = 40;

    private record Change(String name, Object value) {}

    void offer(Node node) {
        node.serve(
                "~/list_parameters",
                "rcl_interfaces/ListParameters",
                request -> list(request.texts(), request.int64()));
        node.serve(
                "~/get_parameters",
                "rcl_interfaces/GetParameters",
                request -> new Cdr().list(request.texts(), this::writeValue));
        node.serve(
                "~/get_parameter_types",
                "rcl_interfaces/GetParameterTypes",
                request -> new Cdr().list(request.texts(), (out, name) -> out.octet(type(name))));
        node.serve(
                "~/describe_parameters",
                "rcl_interfaces/DescribeParameters",
                request -> new Cdr().list(request.texts(), this::describe));
        node.serve(
                "~/set_parameters",
                "rcl_interfaces/SetParameters",
                request -> new Cdr().list(changes(request), (out, change) -> set(List.of(change), out)));
        node.serve(
                "~/set_parameters_atomically",
                "rcl_interfaces/SetParametersAtomically",
                request -> set(changes(request), new Cdr()));
    }

    /** A depth of zero has no limit. */
    private Cdr list(List<String> prefixes, long depth) {
        Predicate<String> shallow = name -> depth == 0 || name.split("[.]", -1).length <= depth;
        List<String> names = parameters.names().stream()
                .filter(name -> prefixes.isEmpty()
                        ? shallow.test(name)
                        : prefixes.stream()
                                .anyMatch(prefix -> name.equals(prefix)
                                        || (name.startsWith(prefix + ".")
                                                && shallow.test(name.substring(prefix.length() + 1)))))
                .toList();
        List<String> groups = names.stream()
                .filter(name -> name.contains("."))
                .map(name -> name.substring(0, name.lastIndexOf('.')))
                .distinct()
                .toList();
        return new Cdr().list(names, Cdr::text).list(groups, Cdr::text);
    }

    private int type(String name) {
        return parameters
                .named(name)
                .map(parameters::value)
                .map(value -> value instanceof Boolean
                        ? BOOL
                        : value instanceof Double ? DOUBLE : value instanceof String ? STRING : DOUBLE_ARRAY)
                .orElse(NOT_SET);
    }

    private void writeValue(Cdr out, String name) {
        Object value = parameters.named(name).map(parameters::value).orElse("");
        out.octet(type(name))
                .flag(value.equals(true))
                .int64(0)
                .float64(value instanceof Double number ? number : 0)
                .text(value instanceof String text ? text : "");
        List<?> numbers = value instanceof List<?> list ? list : List.of();
        out.emptyLists(3)
                .list(numbers, (same, number) -> same.float64((Double) number))
                .emptyLists(1);
    }

    private void describe(Cdr out, String name) {
        Optional<Parameter> parameter = parameters.named(name);
        out.text(name)
                .octet(type(name))
                .text("")
                .text(parameter.map(Parameter::form).orElse(""));
        out.flag(parameter.filter(Parameter::isLive).isEmpty()).flag(false).emptyLists(2);
    }

    private Cdr set(List<Change> changes, Cdr result) {
        String refusal = changes.stream()
                .map(this::refusal)
                .filter(reason -> !reason.isEmpty())
                .findFirst()
                .orElse("");
        if (refusal.isEmpty()) {
            changes.forEach(
                    change -> parameters.set(parameters.named(change.name()).orElseThrow(), change.value()));
        }
        return result.flag(refusal.isEmpty()).text(refusal);
    }

    private String refusal(Change change) {
        Parameter parameter = parameters.named(change.name()).orElse(null);
        if (parameter == null) {
            return "Cairn has no use for " + Failures.quote(change.name());
        }
        if (!parameter.isLive()) {
            return change.name() + " is read only at the start";
        }
        return parameter.accepts(change.value()) ? "" : change.name() + " has to be " + parameter.form();
    }

    private static List<Change> changes(Fields in) {
        List<Change> changes = new ArrayList<>();
        for (int left = in.count(LEAST_PARAMETER_BYTES); left > 0; left--) {
            changes.add(new Change(in.text(), readValue(in)));
        }
        return changes;
    }

    /** A value has a field for every type. No parameter that can be set is an array. */
    private static Object readValue(Fields in) {
        int type = in.octet();
        Map<Integer, Object> scalars =
                Map.of(BOOL, in.octet() != 0, INTEGER, (double) in.int64(), DOUBLE, in.float64(), STRING, in.text());
        in.octets();
        in.octets();
        for (int array = 0; array < 2; array++) {
            for (int left = in.count(Long.BYTES); left > 0; left--) {
                in.int64();
            }
        }
        in.texts();
        return scalars.getOrDefault(type, List.of());
    }
}
