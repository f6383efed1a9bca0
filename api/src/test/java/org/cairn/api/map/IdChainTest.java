package org.cairn.api.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class IdChainTest {
    @Test
    void everyVersionKeepsItsOwnIdsThroughLaterChanges() {
        Random random = new Random(1);
        List<IdChain> versions = new ArrayList<>();
        List<List<Integer>> expected = new ArrayList<>();
        TreeSet<Integer> ids = new TreeSet<>();
        IdChain chain = null;
        for (int step = 0; step < 400; step++) {
            int id = random.nextInt(150);
            if (random.nextInt(10) == 0) {
                chain = IdChain.without(chain, id);
                ids.remove(id);
            } else {
                chain = IdChain.with(chain, id);
                ids.add(id);
            }
            versions.add(chain);
            expected.add(List.copyOf(ids));
        }
        for (int step = 0; step < versions.size(); step++) {
            assertThat(IdChain.select(versions.get(step), id -> true))
                    .containsExactly(expected.get(step).toArray(Integer[]::new));
        }
    }
}
