package org.cairn.api.plugin;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** Makes instances of an options annotation, as the runtime does and as a test without a container can. */
public final class Options {
    private Options() {}

    public static <A extends Annotation> A defaults(Class<A> type) {
        return of(type, Map.of());
    }

    /**
     * The defaults, but for the given values. Ranges are not checked here.
     *
     * @param values by method name; each is read from its text as a boolean, int, long, float, double, string or enum
     * @throws IllegalArgumentException for an unknown name, an unreadable value or an option with no value at all
     */
    public static <A extends Annotation> A of(Class<A> type, Map<String, ?> values) {
        Map<String, Object> sorted = new TreeMap<>();
        for (Method option : type.getDeclaredMethods()) {
            Object given = values.get(option.getName());
            Object value = given == null ? option.getDefaultValue() : read(given.toString(), option.getReturnType());
            if (value == null) {
                throw new IllegalArgumentException("Option " + option.getName() + " has no default");
            }
            sorted.put(option.getName(), value);
        }
        if (!sorted.keySet().containsAll(values.keySet())) {
            throw new IllegalArgumentException("Not all of " + values.keySet() + " are among " + sorted.keySet());
        }
        Map<String, Object> answers = new LinkedHashMap<>(sorted);
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "annotationType" -> type;
                    case "toString" -> answers.toString();
                    case "hashCode" -> System.identityHashCode(proxy);
                    case "equals" -> proxy == arguments[0];
                    default -> answers.get(method.getName());
                }));
    }

    private static Object read(String text, Class<?> type) {
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .filter(constant -> ((Enum<?>) constant).name().equalsIgnoreCase(text))
                    .findAny()
                    .orElseThrow(() -> new IllegalArgumentException(text + " is no " + type.getSimpleName()));
        }
        return switch (type.getName()) {
            case "boolean" -> readBoolean(text);
            case "int" -> Integer.valueOf(text);
            case "long" -> Long.valueOf(text);
            case "float" -> Float.valueOf(text);
            case "double" -> Double.valueOf(text);
            case "java.lang.String" -> text;
            default -> throw new IllegalArgumentException("An option cannot be a " + type.getSimpleName());
        };
    }

    private static Boolean readBoolean(String text) {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw new IllegalArgumentException(text + " is neither true nor false");
        }
        return Boolean.valueOf(text);
    }
}
