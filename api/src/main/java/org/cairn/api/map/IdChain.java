package org.cairn.api.map;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An immutable list of ids that grows in constant time; null is the empty one. */
final class IdChain {
    private final int id;
    private final @Nullable IdChain rest;

    IdChain(int id, @Nullable IdChain rest) {
        this.id = id;
        this.rest = rest;
    }

    /** The distinct ids that pass the test, ascending. */
    static int[] select(@Nullable IdChain chain, IntPredicate test) {
        int count = 0;
        for (IdChain link = chain; link != null; link = link.rest) {
            count++;
        }
        int[] ids = new int[count];
        for (IdChain link = chain; link != null; link = link.rest) {
            ids[--count] = link.id;
        }
        Arrays.sort(ids);
        int previous = -1;
        for (int id : ids) {
            if (id != previous && test.test(id)) {
                ids[count++] = id;
            }
            previous = id;
        }
        return count == ids.length ? ids : Arrays.copyOf(ids, count);
    }

    static @Nullable IdChain without(@Nullable IdChain chain, int unwanted) {
        IdChain kept = null;
        for (int id : select(chain, other -> other != unwanted)) {
            kept = new IdChain(id, kept);
        }
        return kept;
    }
}
