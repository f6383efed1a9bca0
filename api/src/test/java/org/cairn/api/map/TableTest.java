package org.cairn.api.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

class TableTest {
    @RepeatedTest(10)
    void everyVersionStaysLikeAPrivateCopyAndKnowsItsDifferences(RepetitionInfo repetition) {
        Random random = new Random(repetition.getCurrentRepetition());
        List<Table<Integer>> tables = new ArrayList<>(List.of(new Table<>()));
        List<TreeMap<Integer, Integer>> copies = new ArrayList<>(List.of(new TreeMap<>()));
        while (tables.size() < 30) {
            int parent = random.nextInt(tables.size());
            Table.Editor<Integer> editor = tables.get(parent).edit();
            TreeMap<Integer, Integer> copy = new TreeMap<>(copies.get(parent));
            for (int build = 0; build < 2; build++) {
                for (int edit = 0; edit < 20; edit++) {
                    int index = random.nextInt(1 << random.nextInt(13));
                    Integer value = random.nextInt(4) == 0 ? null : random.nextInt(3);
                    editor.set(index, value);
                    copy.compute(index, (key, old) -> value);
                }
                tables.add(editor.build());
                copies.add(new TreeMap<>(copy));
            }
        }
        for (int i = 0; i < tables.size(); i++) {
            assertThat(tables.get(i).values())
                    .isEqualTo(List.copyOf(copies.get(i).values()));
            assertThat(tables.get(i).size()).isEqualTo(copies.get(i).size());
            int j = random.nextInt(tables.size());
            Map<Integer, Integer> a = copies.get(i);
            Map<Integer, Integer> b = copies.get(j);
            assertThat(tables.get(i).differences(tables.get(j)))
                    .isEqualTo(IntStream.range(0, 1 << 12)
                            .filter(k -> !Objects.equals(a.get(k), b.get(k)))
                            .toArray());
        }
    }
}
