package org.cairn.lib.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.features.RandomSampling.Hypothesis;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

/** From sightings to a verified pose: merging, random sampling and alignment. */
class RelocatingTest {
    @RepeatedTest(25)
    void aPartOfAPlaceIsFoundAtAnyPoseAmongClutter(RepetitionInfo repetition) {
        Random random = new Random(repetition.getCurrentRepetition());
        List<Feature> place = Scenes.strewn(random, 25);
        Pose truth = new Pose(0, 0, random.nextDouble(7)).compose(Scenes.pose(random));
        List<Feature> seen = new ArrayList<>(Scenes.strewn(random, 8));
        place.subList(0, 20).forEach(feature -> seen.add(feature.seenFrom(truth.inverse())));
        FeatureSet query = new FeatureSet(seen);
        FeatureSet reference = new FeatureSet(place);

        Hypothesis best = hypotheses(query, reference, Window.ANYWHERE).get(0);
        Alignment alignment = Alignment.verify(query, reference, best.pose().compose(new Pose(0.05, -0.05, 0.01)));

        Scenes.assertNear(alignment.pose(), truth, 0.01);
        assertThat(alignment.pairings()).isBetween(20, 21);
        assertThat(alignment.support()).isGreaterThan(3);
    }

    @RepeatedTest(10)
    void unrelatedPlacesHaveLittleInCommon(RepetitionInfo repetition) {
        Random random = new Random(repetition.getCurrentRepetition());
        FeatureSet query = new FeatureSet(Scenes.strewn(random, 20));
        FeatureSet reference = new FeatureSet(Scenes.strewn(random, 20));
        assertThat(hypotheses(query, reference, Window.ANYWHERE))
                .allMatch(found ->
                        Alignment.verify(query, reference, found.pose()).pairings() < 8);
    }

    @Test
    void aSymmetricRoomGivesBothAnswersUnlessAWindowChooses() {
        FeatureSet room = new FeatureSet(List.of(
                Scenes.line(0, -2, 0, 6),
                Scenes.line(3, 0, Math.PI / 2, 4),
                Scenes.line(0, 2, Math.PI, 6),
                Scenes.line(-3, 0, -Math.PI / 2, 4)));
        Pose turned = new Pose(0, 0, Math.PI);
        assertThat(hypotheses(room, room, Window.ANYWHERE)).hasSize(2);
        assertThat(hypotheses(room, room, new Window(turned, 1, 0.5)))
                .singleElement()
                .satisfies(found -> Scenes.assertNear(found.pose(), turned, 1e-9));
    }

    @Test
    void aBareCorridorFixesNoPose() {
        FeatureSet corridor = new FeatureSet(List.of(Scenes.line(0, -1, 0, 9), Scenes.line(0, 1, Math.PI, 9)));
        assertThat(hypotheses(corridor, corridor, Window.ANYWHERE)).isEmpty();
        Alignment alignment = Alignment.verify(corridor, corridor, new Pose(1, 0.1, 0));
        assertThat(alignment.pairings()).isEqualTo(2);
        assertThat(alignment.support()).isCloseTo(0, within(1e-9));
    }

    @Test
    void piecesOfAWallMergeButItsOtherFaceDoesNot() {
        FeatureMerger merger = new FeatureMerger();
        merger.add(Scenes.line(1, 0.01, 0, 2));
        merger.add(Scenes.line(5, 0.01, 0, 2));
        merger.add(Scenes.line(3, -0.02, 0, 3));
        merger.add(Scenes.line(3, -0.03, Math.PI, 3));

        assertThat(merger.features(1)).hasSize(2);
        assertThat(merger.features(2)).singleElement().satisfies(wall -> {
            Scenes.assertNear(wall.pose(), new Pose(3, 0, 0), 1e-6);
            assertThat(wall.length()).isCloseTo(6, within(1e-3));
        });
    }

    private static List<Hypothesis> hypotheses(FeatureSet query, FeatureSet reference, Window window) {
        return RandomSampling.hypotheses(query, reference, window, new SplittableRandom(1));
    }
}
