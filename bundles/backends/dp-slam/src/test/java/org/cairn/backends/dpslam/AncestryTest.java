package org.cairn.backends.dpslam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Runs distributed particle mapping beside the paper's naive SLAM, which copies a map for each particle. */
class AncestryTest {
    private static final int GENERATIONS = 40;
    private static final int MOST_PARTICLES = 24;
    /** Few enough that particles meet in them; on both sides of zero and of a tile's edge. */
    private static final int[] CELLS = IntStream.of(-65, -64, -1, 0, 63, 64)
            .flatMap(row -> IntStream.of(-30_000, -1, 0, 63, 64).map(column -> SharedGrid.cell(column, row)))
            .toArray();

    /** The same particles kept both ways. A line of descent numbers a particle's ancestor in each generation. */
    private static final class Twins {
        final Ancestry ancestry = new Ancestry();
        final ParticleMap reader = new ParticleMap(ancestry);
        List<Map<Integer, Long>> copies = List.of(new HashMap<>());
        List<List<Integer>> descents = List.of(List.of(0));

        void observe(int particle, int cell, long observation) {
            ancestry.observe(particle, cell, observation);
            copies.get(particle).put(cell, observation);
        }

        void resample(int... parents) {
            ancestry.resample(parents);
            List<Map<Integer, Long>> nextCopies = new ArrayList<>();
            List<List<Integer>> nextDescents = new ArrayList<>();
            for (int child = 0; child < parents.length; child++) {
                nextCopies.add(new HashMap<>(copies.get(parents[child])));
                nextDescents.add(new ArrayList<>(descents.get(parents[child])));
                nextDescents.get(child).add(child);
            }
            copies = nextCopies;
            descents = nextDescents;
        }
    }

    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyParticleSeesWhatAPrivateCopyWouldHold(@ForAll long seed) {
        play(seed, twins -> {
            for (int particle = 0; particle < twins.copies.size(); particle++) {
                twins.reader.select(particle);
                for (int cell : CELLS) {
                    long expected = twins.copies.get(particle).getOrDefault(cell, SharedGrid.UNKNOWN);
                    assertEquals(expected, twins.reader.at(cell));
                    assertEquals(expected, twins.reader.at(cell), "from the cache");
                }
            }
        });
    }

    /** Proposition 3.1. */
    @Property(tries = 100, seed = "2", shrinking = ShrinkingMode.OFF)
    void theTreeIsMinimalAfterEveryStep(@ForAll long seed) {
        play(seed, twins -> {
            int particles = twins.copies.size();
            Map<Ancestor, Set<Ancestor>> children = childrenOf(twins);
            assertEquals(
                    particles, children.values().stream().filter(Set::isEmpty).count(), "leaves");
            assertEquals(
                    1,
                    children.keySet().stream()
                            .filter(node -> node.parent == null)
                            .count(),
                    "roots");
            assertEquals(children.size(), twins.ancestry.size(), "nodes that no particle descends from");
            children.forEach((node, below) -> {
                assertThat(below.size()).as("branching").isNotEqualTo(1).isEqualTo(node.children);
                int depth = 0;
                for (Ancestor above = node; above != null; above = above.parent) {
                    depth++;
                }
                assertThat(depth).isLessThanOrEqualTo(particles);
            });
        });
    }

    @Property(tries = 50, seed = "3", shrinking = ShrinkingMode.OFF)
    void theGridHoldsOneEntryForEachCellOfEachLiveAncestorAndNoOther(@ForAll long seed) {
        play(seed, twins -> {
            List<List<Integer>> listed = new ArrayList<>();
            for (Ancestor node : childrenOf(twins).keySet()) {
                Arrays.stream(node.cells, 0, node.cellCount).forEach(cell -> listed.add(List.of(cell, node.key)));
            }
            Set<List<Integer>> held = new HashSet<>();
            for (int cell : CELLS) {
                long[] entries = twins.ancestry.grid().entries(cell);
                for (int at = 1; entries != null && at <= entries[0]; at++) {
                    held.add(List.of(cell, SharedGrid.key(entries[at])));
                }
            }
            assertEquals(new HashSet<>(listed), held);
            assertEquals(listed.size(), held.size());
            assertEquals(listed.size(), twins.ancestry.grid().entryCount());
        });
    }

    @Property(tries = 50, seed = "4", shrinking = ShrinkingMode.OFF)
    void coalescenceDepthCountsTheGenerationsSinceTheLastCommonAncestor(@ForAll long seed) {
        play(seed, twins -> {
            long apart = IntStream.range(0, twins.descents.get(0).size())
                    .filter(generation -> twins.descents.stream()
                            .anyMatch(line -> !line.get(generation)
                                    .equals(twins.descents.get(0).get(generation))))
                    .count();
            assertEquals(apart, twins.ancestry.coalescenceDepth());
        });
    }

    @Test
    void keysAreReusedSoThatARunMayHaveAnyLength() {
        Ancestry ancestry = new Ancestry();
        for (int generation = 1; generation <= SharedGrid.MAX_KEYS; generation++) {
            ancestry.resample(new int[] {0, 0});
            ancestry.observe(0, CELLS[0], generation);
        }
        ParticleMap map = new ParticleMap(ancestry);
        map.select(1);
        assertThat(map.at(CELLS[0])).isEqualTo(SharedGrid.MAX_KEYS - 1);
        assertThat(ancestry.grid().entryCount()).isEqualTo(2);
    }

    /** Resampling ranges from even, which grows deep trees, to greedy, which collapses them. */
    private static void play(long seed, Consumer<Twins> check) {
        Random random = new Random(seed);
        double greed = 1 + 3 * random.nextDouble() * random.nextDouble();
        Twins twins = new Twins();
        for (int generation = 0; generation < GENERATIONS; generation++) {
            int count = twins.copies.size();
            for (int left = random.nextInt(6 * count); left > 0; left--) {
                twins.observe(random.nextInt(count), CELLS[random.nextInt(CELLS.length)], random.nextLong(1, 1L << 48));
            }
            check.accept(twins);
            twins.resample(IntStream.generate(() -> (int) (count * Math.pow(random.nextDouble(), greed)))
                    .limit(1 + random.nextInt(MOST_PARTICLES))
                    .toArray());
            check.accept(twins);
        }
    }

    private static Map<Ancestor, Set<Ancestor>> childrenOf(Twins twins) {
        Map<Ancestor, Set<Ancestor>> children = new HashMap<>();
        for (int particle = 0; particle < twins.copies.size(); particle++) {
            Ancestor node = twins.ancestry.leaf(particle);
            children.putIfAbsent(node, new HashSet<>());
            for (; node.parent != null; node = node.parent) {
                children.computeIfAbsent(node.parent, parent -> new HashSet<>()).add(node);
            }
        }
        return children;
    }
}
