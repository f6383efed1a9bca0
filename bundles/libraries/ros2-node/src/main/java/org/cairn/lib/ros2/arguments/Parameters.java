package org.cairn.lib.ros2.arguments;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;

/** The values of one node's parameters. Thread-safe. */
public final class Parameters {
    private final Map<String, Parameter> byName = new TreeMap<>();
    private final Map<Parameter, Object> given = new ConcurrentHashMap<>();

    Parameters(Identity identity) {
        Stream.of(Parameter.values()).forEach(parameter -> byName.put(parameter.nameIn(identity), parameter));
        byName.remove("");
    }

    /** In the order of the alphabet. */
    public List<String> names() {
        return List.copyOf(byName.keySet());
    }

    public Optional<Parameter> named(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    public boolean isGiven(Parameter parameter) {
        return given.containsKey(parameter);
    }

    /** A Boolean, a Double, a String or a list of Doubles. */
    public Object value(Parameter parameter) {
        return given.getOrDefault(parameter, parameter.usual());
    }

    public boolean flag(Parameter parameter) {
        return (Boolean) value(parameter);
    }

    public double number(Parameter parameter) {
        return (Double) value(parameter);
    }

    public String text(Parameter parameter) {
        return (String) value(parameter);
    }

    /** Where slam_toolbox's or AMCL's parameters say that the robot starts. */
    public Optional<Pose> startPose() {
        if (value(Parameter.START_POSE) instanceof List<?> pose && !pose.isEmpty()) {
            return Optional.of(new Pose((Double) pose.get(0), (Double) pose.get(1), (Double) pose.get(2)));
        }
        return Optional.of(new Pose(
                        number(Parameter.INITIAL_X), number(Parameter.INITIAL_Y), number(Parameter.INITIAL_YAW)))
                .filter(pose -> flag(Parameter.SET_INITIAL_POSE));
    }

    /** The parameter has to accept the value. */
    public void set(Parameter parameter, Object value) {
        given.put(parameter, value);
    }

    /** Says whether there is such a parameter. */
    boolean take(Assignment assignment) {
        Parameter parameter = byName.get(assignment.name());
        if (parameter == null) {
            return false;
        }
        Object value = parameter
                .read(assignment)
                .orElseThrow(() -> new InputException(
                        assignment.place(),
                        assignment.name() + " is " + Failures.quote(String.join(", ", assignment.words())),
                        "Give " + parameter.form() + "."));
        if (parameter == Parameter.SCAN_TOPIC || parameter == Parameter.MAP_TOPIC) {
            Names.checked(value.toString(), assignment.place());
        }
        set(parameter, value);
        return true;
    }
}
