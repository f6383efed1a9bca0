package org.cairn.api.map;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An immutable list of ids that grows in constant time; null is the empty one. */
final class IdChain {
    /** A link for each id would take six times the memory, and every scan of a robot's life is in one. */
    private static final int IDS_PER_LINK = 32;

    private final int[] ids;
    private final @Nullable IdChain rest;

    private IdChain(int[] ids, @Nullable IdChain rest) {
        this.ids = ids;
        this.rest = rest;
    }

    static IdChain with(@Nullable IdChain chain, int id) {
        if (chain == null || chain.ids.length == IDS_PER_LINK) {
            return new IdChain(new int[] {id}, chain);
        }
        int[] longer = Arrays.copyOf(chain.ids, chain.ids.length + 1);
        longer[chain.ids.length] = id;
        return new IdChain(longer, chain.rest);
    }

    /** The distinct ids that pass the test, ascending. */
    static int[] select(@Nullable IdChain chain, IntPredicate test) {
        int count = 0;
        for (IdChain link = chain; link != null; link = link.rest) {
            count += link.ids.length;
        }
        int[] ids = new int[count];
        for (IdChain link = chain; link != null; link = link.rest) {
            count -= link.ids.length;
            System.arraycopy(link.ids, 0, ids, count, link.ids.length);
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
            kept = with(kept, id);
        }
        return kept;
    }
}
