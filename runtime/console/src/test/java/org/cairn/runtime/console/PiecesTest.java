package org.cairn.runtime.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cairn.formats.rosmap.GridImage;
import org.cairn.formats.rosmap.Tile;
import org.junit.jupiter.api.Test;

class PiecesTest {
    private final Pieces pieces = new Pieces();

    @Test
    void aPageGetsOnlyWhatChangedSinceItsCursor() throws IOException {
        pieces.put("tile:0:0", "\"a\"");
        pieces.put("tile:0:1", "\"b\"");
        String cursor = since("").get("cursor").asText();

        pieces.put("tile:0:0", "\"a\"");
        pieces.put("tile:0:1", "\"c\"");

        assertThat(since(cursor).get("pieces")).hasToString("{\"tile:0:1\":\"c\"}");
        assertThat(since(cursor).get("whole").asBoolean()).isFalse();
    }

    @Test
    void smallMovesAreNotSentUntilTheyAddUp() throws IOException {
        pieces.put("path:0", new int[0], new int[] {100, 200});
        String cursor = since("").get("cursor").asText();

        pieces.put("path:0", new int[0], new int[] {102, 200});
        assertThat(since(cursor).get("pieces")).isEmpty();
        pieces.put("path:0", new int[0], new int[] {103, 200});
        assertThat(since(cursor).at("/pieces/path:0/points")).hasToString("[103,200]");
    }

    @Test
    void removedPiecesAreNullAndAnotherContainersCursorGetsEverything() throws IOException {
        pieces.put("shadow:0", new int[0], new int[] {1, 2});
        pieces.put("shadow:1", new int[0], new int[] {3, 4});
        String cursor = since("").get("cursor").asText();
        pieces.trim("shadow", 1);

        assertThat(since(cursor).get("pieces")).hasToString("{\"shadow:1\":null}");
        JsonNode foreign = since(UUID.randomUUID() + ".2");
        assertThat(foreign.get("whole").asBoolean()).isTrue();
        assertThat(foreign.get("pieces").has("shadow:0")).isTrue();
    }

    @Property(tries = 50, seed = "1")
    void aTileDecodesToItsCells(@ForAll long seed) {
        byte[] states = {GridImage.UNKNOWN, GridImage.FREE, GridImage.OCCUPIED};
        Random random = new Random(seed);
        byte[] cells = new byte[Tile.SIDE * Tile.SIDE];
        for (int at = 0; at < cells.length; at += 1 + random.nextInt(150)) {
            Arrays.fill(cells, at, cells.length, states[random.nextInt(3)]);
        }

        ByteArrayOutputStream decoded = new ByteArrayOutputStream();
        for (byte run : Base64.getDecoder().decode(GridLayer.encode(cells))) {
            IntStream.rangeClosed(0, run & 63).forEach(cell -> decoded.write(states[(run & 0xff) >> 6]));
        }
        assertThat(decoded.toByteArray()).isEqualTo(cells);
    }

    private JsonNode since(String cursor) throws IOException {
        return new ObjectMapper().readTree(pieces.since(cursor));
    }
}
