package org.cairn.runtime.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cairn.api.plugin.InputException;
import org.junit.jupiter.api.Test;

class JsonObjectTest {
    private static final String SAMPLE = "{\"a\":[{\"b\":1.5}],\"c\":null,\"d\":\"x\",\"e\":true,\"f\":7,\"g\":1e999}";

    @Test
    void valuesAreGivenOnlyAsTheirOwnType() {
        JsonObject object = parse(SAMPLE);

        assertThat(object.objects("a").get(0).number("b")).isEqualTo(1.5);
        assertThat(object.has("c")).isFalse();
        assertThat(object.asText("e") + object.asText("f")).isEqualTo("true7");
        assertThatThrownBy(() -> object.integer("d"))
                .hasMessage("body: 'd' has the wrong kind of value. Give a whole number.");
        assertThatThrownBy(() -> object.text("z")).hasMessage("body: 'z' is missing. Give a string.");
        assertThatThrownBy(() -> object.number("g")).hasMessageContaining("finite");
    }

    @Test
    void anythingButOneObjectIsRefused() {
        for (String text : List.of("", "[]", "7", "{}{}", "{\"a\":1,\"a\":2}", "{\"a\":" + "[".repeat(100))) {
            assertThatThrownBy(() -> parse(text)).as(text).isInstanceOf(InputException.class);
        }
    }

    @Property(tries = 300, seed = "1")
    void aCutOrGarbledTextIsRefusedInWords(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] cut = Arrays.copyOf(SAMPLE.getBytes(UTF_8), 1 + random.nextInt(SAMPLE.length() - 1));
        cut[random.nextInt(cut.length)] = (byte) (random.nextBoolean() ? '[' : 0x80 + random.nextInt(0x80));

        assertThatThrownBy(() -> JsonObject.parse("body", cut)).isInstanceOf(InputException.class);
    }

    private static JsonObject parse(String text) {
        return JsonObject.parse("body", text.getBytes(UTF_8));
    }
}
