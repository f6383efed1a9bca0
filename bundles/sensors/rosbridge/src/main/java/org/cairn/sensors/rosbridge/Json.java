package org.cairn.sensors.rosbridge;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value, read leniently: what is missing or of another type reads as empty, or as NaN.
 *
 * @param value a map, a list, a string, a number, a boolean or null
 */
record Json(@Nullable Object value) {
    /** Python's encoder writes NaN and Infinity as bare words. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(32).build())
            .build();

    static Json parse(String text) throws IOException {
        try (JsonParser parser = FACTORY.createParser(text)) {
            return read(parser, parser.nextToken());
        }
    }

    /** Writes maps, lists, strings, numbers, booleans, and byte arrays as lists of numbers. */
    static String write(Object value) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            write(out, value);
        }
        return text.toString();
    }

    Json get(String key) {
        return value instanceof Map<?, ?> map && map.get(key) instanceof Json found ? found : new Json(null);
    }

    boolean isList() {
        return value instanceof List;
    }

    List<Json> list() {
        return value instanceof List<?> items
                ? items.stream().map(Json.class::cast).toList()
                : List.of();
    }

    double number() {
        return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    boolean isTrue() {
        return value instanceof Boolean truth && truth;
    }

    String text() {
        return value instanceof String text ? text : "";
    }

    private static Json read(JsonParser parser, @Nullable JsonToken token) throws IOException {
        if (token == JsonToken.START_OBJECT) {
            Map<String, Json> map = new HashMap<>();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                map.put(key, read(parser, parser.nextToken()));
            }
            return new Json(map);
        }
        if (token == JsonToken.START_ARRAY) {
            List<Json> list = new ArrayList<>();
            for (JsonToken next = parser.nextToken(); next != JsonToken.END_ARRAY; next = parser.nextToken()) {
                list.add(read(parser, next));
            }
            return new Json(list);
        }
        if (token == null || token == JsonToken.VALUE_NULL) {
            return new Json(null);
        }
        return new Json(
                token.isNumeric()
                        ? parser.getDoubleValue()
                        : token.isBoolean() ? parser.getBooleanValue() : parser.getText());
    }

    private static void write(JsonGenerator out, @Nullable Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                out.writeFieldName(String.valueOf(entry.getKey()));
                write(out, entry.getValue());
            }
            out.writeEndObject();
        } else if (value instanceof List<?> list) {
            out.writeStartArray();
            for (Object item : list) {
                write(out, item);
            }
            out.writeEndArray();
        } else if (value instanceof byte[] numbers) {
            out.writeStartArray();
            for (byte number : numbers) {
                out.writeNumber(number);
            }
            out.writeEndArray();
        } else {
            out.writeObject(value);
        }
    }
}
