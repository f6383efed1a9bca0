package org.cairn.filters.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.plugin.Filter;
import org.cairn.api.plugin.InputException;
import org.cairn.api.sensor.Fan;
import org.cairn.api.sensor.RangeFinder;
import org.cairn.api.sensor.Scan;
import org.cairn.api.sensor.Sweep;
import org.cairn.testing.PlainContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BodyOptionsTest {
    /** Eight beams, 45° apart from straight behind, that all end 1 m from a scanner 0.5 m ahead of the base. */
    private static final Scan SCAN = new Scan(
            0,
            0,
            0,
            new Sweep(
                    new RangeFinder("laser", new Fan(new Pose(0.5, 0, 0), -Math.PI, Math.PI / 4, 8), 0, 9, 0),
                    new float[] {1, 1, 1, 1, 1, 1, 1, 1}),
            null,
            Double.NaN,
            Pose.IDENTITY);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            minRangeMetres | 1.1                                        | 01234567
            minRangeMetres | 0.9                                        | ''
            sectors        | 130,-130                                   | 017
            sectors        | -10,50,2;laser:80,100,0.5;other:0,360      | 45
            footprint      | [[1, 0.3], [1, -0.3], [-1, -0.3], [-1, 0.3]] | 0
            """)
    void dropsWhatTheUserNames(String option, String value, String beams) {
        Scan scan = open(option, value).correct(MapView.EMPTY, SCAN);
        assertThat(IntStream.range(0, 8)
                        .filter(beam -> !scan.hit(beam))
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining()))
                .isEqualTo(beams);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"sectors|10", "sectors|0,400", "sectors|0,10,-1", "footprint|0,0,1,1", "footprint|0,0;1,1;1,0"})
    void refusesWhatCannotBeRead(String option, String value) {
        assertThatThrownBy(() -> open(option, value))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("body." + option);
    }

    private static Filter open(String option, String value) {
        return new BodyPlugin().open(new PlainContext(Map.of(option, value)));
    }
}
