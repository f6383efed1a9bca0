package org.cairn.runtime.control;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cairn.api.plugin.InputException;
import org.cairn.lib.text.Failures;
import org.cairn.runtime.mapper.Unknown;
import org.jspecify.annotations.Nullable;

/** A JSON object that was read. Asking for a key that is missing or of another type throws {@link InputException}. */
public final class JsonObject {
    private static final int MAX_NESTING = 16;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_NESTING).build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private final String place;
    private final Map<String, @Nullable Object> values;

    private JsonObject(String place, Map<String, @Nullable Object> values) {
        this.place = place;
        this.values = values;
    }

    /** Reads an object; {@code place} is what messages call it. */
    public static JsonObject parse(String place, byte[] json) {
        String fault;
        try (JsonParser parser = FACTORY.createParser(json)) {
            parser.nextToken();
            if (read(place, parser) instanceof JsonObject object && parser.nextToken() == null) {
                return object;
            }
            fault = "it holds something else";
        } catch (JsonProcessingException e) {
            fault = String.valueOf(e.getOriginalMessage()).replaceFirst("(?s)(: | \\().*", "");
        } catch (IOException e) {
            fault = Failures.reason(e);
        }
        throw new InputException(place, "this is not one JSON object (" + fault + ")", "Correct it.");
    }

    public Set<String> keys() {
        return Collections.unmodifiableSet(values.keySet());
    }

    /** Refuses any other key, since a mistyped one would be ignored. */
    public JsonObject only(String... known) {
        for (String key : values.keySet()) {
            if (!List.of(known).contains(key)) {
                throw Unknown.name("key", key, List.of(known));
            }
        }
        return this;
    }

    /** Whether the key is there and not null. */
    public boolean has(String key) {
        return values.get(key) != null;
    }

    public String text(String key) {
        return get(key, String.class, "a string");
    }

    /** A string, number or boolean, as text. */
    public String asText(String key) {
        Object value = values.get(key);
        return value instanceof Number || value instanceof Boolean ? value.toString() : text(key);
    }

    public boolean flag(String key) {
        return get(key, Boolean.class, "true or false");
    }

    public double number(String key) {
        double number = get(key, Number.class, "a number").doubleValue();
        if (!Double.isFinite(number)) {
            throw wrong(key, "a finite number");
        }
        return number;
    }

    public int integer(String key) {
        return get(key, Integer.class, "a whole number");
    }

    public JsonObject object(String key) {
        return get(key, JsonObject.class, "an object");
    }

    public List<JsonObject> objects(String key) {
        return list(key, JsonObject.class, "a list of objects");
    }

    public List<String> texts(String key) {
        return list(key, String.class, "a list of strings");
    }

    /** All the values as text, by key. */
    public Map<String, String> asTexts() {
        Map<String, String> texts = new LinkedHashMap<>();
        values.keySet().forEach(key -> texts.put(key, asText(key)));
        return texts;
    }

    private <T> List<T> list(String key, Class<T> type, String wanted) {
        if (values.get(key) instanceof List<?> list && list.stream().allMatch(type::isInstance)) {
            return list.stream().map(type::cast).toList();
        }
        throw wrong(key, wanted);
    }

    private <T> T get(String key, Class<T> type, String wanted) {
        Object value = values.get(key);
        if (value == null || !type.isInstance(value)) {
            throw wrong(key, wanted);
        }
        return type.cast(value);
    }

    private InputException wrong(String key, String wanted) {
        String fault = has(key) ? " has the wrong kind of value" : " is missing";
        return new InputException(place, Failures.quote(key) + fault, "Give " + wanted + ".");
    }

    private static @Nullable Object read(String place, JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                values.put(key, read(place, parser));
            }
            return new JsonObject(place, values);
        }
        if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(place, parser));
            }
            return items;
        }
        if (token == null || token == JsonToken.VALUE_NULL) {
            return null;
        }
        if (token.isNumeric()) {
            return parser.getNumberValue();
        }
        return token.isBoolean() ? Boolean.valueOf(parser.getBooleanValue()) : parser.getText();
    }
}
