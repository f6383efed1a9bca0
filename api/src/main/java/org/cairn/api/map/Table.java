package org.cairn.api.map;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sparse array. Versions share all that they have in common, so a change costs O(log n), and so does
 * finding it again.
 */
final class Table<T> {
    private static final int BITS = 5;
    private static final int WIDTH = 1 << BITS;
    private static final int MASK = WIDTH - 1;

    /** Each block ends with the token of the editor that made it, the only one that may write to it. */
    private static final int OWNER = WIDTH;

    private final @Nullable Object @Nullable [] root;
    private final int shift;
    private final int limit;
    private final int size;

    Table() {
        this(null, 0, 0, 0);
    }

    private Table(@Nullable Object @Nullable [] root, int shift, int limit, int size) {
        this.root = root;
        this.shift = shift;
        this.limit = limit;
        this.size = size;
    }

    /** One more than the highest index that was ever set. */
    int limit() {
        return limit;
    }

    /** How many entries are present. */
    int size() {
        return size;
    }

    @Nullable
    T get(int index) {
        return index < 0 || index >= limit ? null : lookUp(root, shift, index);
    }

    List<T> values() {
        List<T> values = new ArrayList<>(size);
        for (int index = 0; index < limit; index++) {
            T value = get(index);
            if (value != null) {
                values.add(value);
            }
        }
        return Collections.unmodifiableList(values);
    }

    /** The indices, ascending, at which the two tables differ. */
    int[] differences(Table<T> other) {
        if (root == other.root) {
            return new int[0];
        }
        IntStream.Builder found = IntStream.builder();
        int top = Math.max(shift, other.shift);
        compare(raised(root, shift, top), raised(other.root, other.shift, top), top, 0, found);
        return found.build().toArray();
    }

    Editor<T> edit() {
        return new Editor<>(this);
    }

    // Leaves hold nothing but what Editor.set was given.
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private static <T> @Nullable T lookUp(@Nullable Object @Nullable [] root, int shift, int index) {
        @Nullable Object[] block = root;
        for (int level = shift; level > 0 && block != null; level -= BITS) {
            block = (Object[]) block[(index >>> level) & MASK];
        }
        return block == null ? null : (T) block[index & MASK];
    }

    private static @Nullable Object @Nullable [] raised(@Nullable Object @Nullable [] root, int shift, int top) {
        @Nullable Object[] block = root;
        for (int level = shift; level < top; level += BITS) {
            @Nullable Object[] parent = new Object[WIDTH + 1];
            parent[0] = block;
            block = parent;
        }
        return block;
    }

    private static void compare(
            @Nullable Object @Nullable [] a, @Nullable Object @Nullable [] b, int level, int first, IntConsumer found) {
        for (int slot = 0; slot < WIDTH && a != b; slot++) {
            Object left = a == null ? null : a[slot];
            Object right = b == null ? null : b[slot];
            if (left == right) {
                continue;
            }
            if (level > 0) {
                compare((Object[]) left, (Object[]) right, level - BITS, first + (slot << level), found);
            } else if (!Objects.equals(left, right)) {
                found.accept(first + slot);
            }
        }
    }

    /** Makes a new version, copying each block once however often it is written. */
    static final class Editor<T> {
        private Object token = new Object();
        private @Nullable Object @Nullable [] root;
        private int shift;
        private int limit;
        private int size;

        private Editor(Table<T> table) {
            root = table.root;
            shift = table.shift;
            limit = table.limit;
            size = table.size;
        }

        int limit() {
            return limit;
        }

        @Nullable
        T get(int index) {
            return index < 0 || index >= limit ? null : Table.<T>lookUp(root, shift, index);
        }

        void set(int index, @Nullable T value) {
            if (index < 0) {
                throw new IllegalArgumentException("An id or index cannot be negative: " + index);
            }
            while (index >>> shift >= WIDTH) {
                root = raised(root, shift, shift + BITS);
                shift += BITS;
            }
            @Nullable Object[] block = writable(root);
            root = block;
            for (int level = shift; level > 0; level -= BITS) {
                int slot = (index >>> level) & MASK;
                @Nullable Object[] child = writable((Object[]) block[slot]);
                block[slot] = child;
                block = child;
            }
            size += (value == null ? 0 : 1) - (block[index & MASK] == null ? 0 : 1);
            block[index & MASK] = value;
            limit = Math.max(limit, index + 1);
        }

        Table<T> build() {
            token = new Object();
            return new Table<>(root, shift, limit, size);
        }

        private @Nullable Object[] writable(@Nullable Object @Nullable [] block) {
            if (block != null && block[OWNER] == token) {
                return block;
            }
            @Nullable Object[] copy = new Object[WIDTH + 1];
            if (block != null) {
                System.arraycopy(block, 0, copy, 0, WIDTH);
            }
            copy[OWNER] = token;
            return copy;
        }
    }
}
