package org.cairn.runtime.console;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * The parts of a picture, each as JSON and with the revision at which it last changed. A page says which revision it
 * has and gets what is newer, so nothing is kept for any one page, and a page that stalls costs nothing.
 */
final class Pieces {
    /** A move of less than this is not worth sending. */
    private static final int TOLERANCE_CENTIMETRES = 2;

    private static final int[] NO_POINTS = {};
    private static final String GONE = "null";

    private record Piece(long revision, String json, int[] facts, int[] points) {}

    /** Tells this container's revisions from those of the one before a restart. */
    private final String epoch = UUID.randomUUID() + ".";

    private final Map<String, Piece> pieces = new HashMap<>();
    private long revision;

    synchronized void put(String key, String json) {
        Piece old = pieces.get(key);
        if (!json.equals(old == null ? GONE : old.json())) {
            pieces.put(key, new Piece(++revision, json, NO_POINTS, NO_POINTS));
        }
    }

    /** Puts {@code {facts, points}}, unless the facts are as before and no point has moved much. */
    synchronized void put(String key, int[] facts, int[] centimetres) {
        Piece old = pieces.get(key);
        if (old == null
                || old.json().equals(GONE)
                || !Arrays.equals(old.facts(), facts)
                || moved(old.points(), centimetres)) {
            String json = "{\"facts\":" + Arrays.toString(facts) + ",\"points\":" + Arrays.toString(centimetres) + "}";
            pieces.put(key, new Piece(++revision, json.replace(" ", ""), facts, centimetres));
        }
    }

    /** Removes the pieces {@code layer:N} from this number on. */
    synchronized void trim(String layer, int count) {
        for (int number = count; pieces.containsKey(layer + ":" + number); number++) {
            put(layer + ":" + number, GONE);
        }
    }

    synchronized void clear(String layer) {
        List.copyOf(pieces.keySet()).stream()
                .filter(key -> key.startsWith(layer + ":"))
                .forEach(key -> put(key, GONE));
    }

    /** What changed after the cursor of an earlier answer; everything for any other text. Removed pieces are null. */
    synchronized String since(String cursor) {
        boolean known =
                cursor.startsWith(epoch) && cursor.substring(epoch.length()).matches("\\d{1,18}");
        long seen = known ? Long.parseLong(cursor.substring(epoch.length())) : 0;
        StringJoiner json = new StringJoiner(
                ",", "{\"cursor\":\"" + epoch + revision + "\",\"whole\":" + !known + ",\"pieces\":{", "}}");
        pieces.forEach((key, piece) -> {
            if (piece.revision() > seen) {
                json.add("\"" + key + "\":" + piece.json());
            }
        });
        return json.toString();
    }

    static int centimetres(double metres) {
        return (int) Math.rint(metres * 100);
    }

    private static boolean moved(int[] before, int[] after) {
        return before.length != after.length
                || IntStream.range(0, after.length)
                        .anyMatch(i -> Math.abs((long) before[i] - after[i]) > TOLERANCE_CENTIMETRES);
    }
}
