package org.cairn.lib.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

class StochasticMapTest {
    private static final double NUDGE = 1e-6;

    @RepeatedTest(27)
    void aRelationsJacobianAgreesWithNumericalDerivatives(RepetitionInfo repetition) {
        int seed = repetition.getCurrentRepetition();
        Random random = new Random(seed);
        Binding[] bindings = Binding.values();
        Binding binding = bindings[seed % 3];
        Element first = new Element(bindings[seed / 3 % 3], Scenes.pose(random), 0);
        Element second = new Element(bindings[seed / 9 % 3], Scenes.pose(random), first.binding.size);
        Pose firstOffset = Scenes.pose(random);
        Pose secondOffset = Scenes.pose(random);
        Relation relation = new Relation(binding, first, firstOffset, second, secondOffset, Covariance.ZERO);
        int width = relation.columns.length;
        for (int column = 0; column < width; column++) {
            double[] nudge = new double[width];
            nudge[column] = NUDGE;
            Relation moved = new Relation(
                    binding, nudged(first, nudge), firstOffset, nudged(second, nudge), secondOffset, Covariance.ZERO);
            for (int row = 0; row < binding.size; row++) {
                assertThat(relation.jacobian[row * width + column])
                        .isCloseTo((moved.residual(row) - relation.residual(row)) / NUDGE, within(1e-4));
            }
        }
    }

    @RepeatedTest(10)
    void movingChainsTheCovariancesAndKeepsWhatWasLeftBehindCorrelated(RepetitionInfo repetition) {
        Random random = new Random(repetition.getCurrentRepetition());
        StochasticMap map = new StochasticMap();
        Covariance first = Scenes.covariance(random);
        Covariance second = Scenes.covariance(random);
        Pose step = Scenes.pose(random);
        Element robot = map.add(Binding.POSE, map.base(), Scenes.pose(random), first);
        Element marker = map.add(Binding.POSE, robot, Pose.IDENTITY, Covariance.ZERO);
        map.move(robot, step, second);
        assertSame(map.covarianceOf(map.base(), robot), first.carriedBy(step).plus(second));
        assertSame(map.covarianceOf(marker, robot), second);
    }

    @RepeatedTest(10)
    void anUpdateIsTheTextbookKalmanUpdate(RepetitionInfo repetition) {
        Random random = new Random(repetition.getCurrentRepetition());
        StochasticMap map = new StochasticMap();
        List<Element> elements = build(map, map.base(), random);
        Element robot = elements.get(0);
        List<Relation> relations = new ArrayList<>();
        for (Element element : elements.subList(1, elements.size())) {
            Pose seen = robot.pose.between(element.pose).compose(new Pose(0.02, -0.03, 0.01));
            relations.add(new Relation(
                    element.binding, element, Pose.IDENTITY, robot, seen, Covariance.ofSigmas(0.1, 0.1, 0.1)));
        }
        DMatrixRMaj prior = map.covariance.copy();
        DMatrixRMaj jacobian = new DMatrixRMaj(prior.numRows - 6, prior.numRows);
        DMatrixRMaj innovation = new DMatrixRMaj(jacobian.numRows, 1);
        int row = 0;
        for (Relation relation : relations) {
            for (int axis = 0; axis < relation.binding.size; axis++, row++) {
                innovation.set(row, -relation.residual(axis));
                for (int i = 0; i < relation.columns.length; i++) {
                    jacobian.set(row, relation.columns[i], relation.jacobian[axis * relation.columns.length + i]);
                }
            }
        }
        DMatrixRMaj cross = CommonOps_DDRM.multTransB(prior, jacobian, null);
        DMatrixRMaj inverse = CommonOps_DDRM.mult(jacobian, cross, null);
        CommonOps_DDRM.addEquals(inverse, 0.01, CommonOps_DDRM.identity(row));
        CommonOps_DDRM.invert(inverse);
        DMatrixRMaj gain = CommonOps_DDRM.mult(cross, inverse, null);
        CommonOps_DDRM.multAddTransB(-1, gain, cross, prior);
        double[] correction = CommonOps_DDRM.mult(gain, innovation, null).data;
        List<Pose> expected = elements.stream()
                .map(element -> nudged(element, correction).pose)
                .toList();

        assertThat(map.update(relations)).isTrue();

        assertThat(map.covariance.copy().data).containsExactly(prior.data, within(1e-10));
        for (int i = 0; i < elements.size(); i++) {
            Scenes.assertNear(elements.get(i).pose, expected.get(i), 1e-9);
        }
    }

    @Test
    void aDegenerateUpdateChangesNothing() {
        StochasticMap map = new StochasticMap();
        Element certain = map.add(Binding.POSE, map.base(), new Pose(1, 0, 0), Covariance.ZERO);
        Relation impossible =
                new Relation(Binding.POSE, map.base(), Pose.IDENTITY, certain, Pose.IDENTITY, Covariance.ZERO);
        assertThat(map.update(List.of(impossible))).isFalse();
        assertThat(certain.pose()).isEqualTo(new Pose(1, 0, 0));
    }

    @RepeatedTest(10)
    void removingElementsLeavesTheOthersMarginals(RepetitionInfo repetition) {
        Random random = new Random(repetition.getCurrentRepetition());
        StochasticMap map = new StochasticMap();
        List<Element> kept = build(map, map.base(), random);
        List<Element> gone = List.of(kept.remove(random.nextInt(6)), kept.remove(random.nextInt(6)));
        double[] before = joint(map, kept);
        map.remove(gone);
        kept.addAll(0, build(map, map.base(), random));
        map.remove(kept.subList(0, 7));
        assertThat(joint(map, kept.subList(7, kept.size()))).containsExactly(before, within(1e-12));
    }

    @RepeatedTest(10)
    void joiningTwoMapsGivesWhatOneMapWouldHaveHeld(RepetitionInfo repetition) {
        int seed = repetition.getCurrentRepetition();
        Pose otherBase = Scenes.pose(new Random(seed));
        Covariance noise = Scenes.covariance(new Random(seed));
        StochasticMap whole = new StochasticMap();
        List<Element> expected = build(whole, whole.base(), new Random(seed));
        expected.addAll(build(whole, whole.add(Binding.POSE, whole.base(), otherBase, noise), new Random(-seed)));

        StochasticMap map = new StochasticMap();
        StochasticMap other = new StochasticMap();
        List<Element> joined = build(map, map.base(), new Random(seed));
        joined.addAll(build(other, other.base(), new Random(-seed)));
        map.join(other, otherBase, noise);

        assertThat(joint(map, joined)).containsExactly(joint(whole, expected), within(1e-9));
        for (int i = 0; i < joined.size(); i++) {
            Scenes.assertNear(joined.get(i).pose, expected.get(i).pose, 1e-9);
        }
    }

    /** A robot, which is the first of the result, and two elements of each binding that it saw on its way. */
    private static List<Element> build(StochasticMap map, Element start, Random random) {
        Element robot = map.add(Binding.POSE, start, Pose.IDENTITY, Covariance.ZERO);
        List<Element> elements = new ArrayList<>(List.of(robot));
        for (int i = 0; i < 6; i++) {
            elements.add(map.add(
                    List.of(Binding.values()).get(i % 3), robot, Scenes.pose(random), Scenes.covariance(random)));
            map.move(robot, Scenes.pose(random), Scenes.covariance(random));
        }
        return elements;
    }

    private static double[] joint(StochasticMap map, List<Element> elements) {
        return map.covarianceOf(elements.stream()
                        .map(element -> new Relation(
                                element.binding, map.base(), element.pose, element, Pose.IDENTITY, Covariance.ZERO))
                        .toList())
                .data;
    }

    private static Element nudged(Element element, double[] motion) {
        return new Element(
                element.binding, element.pose.compose(element.binding.motion(motion, element.column)), element.column);
    }

    private static void assertSame(Covariance found, Covariance expected) {
        assertThat(found)
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-10, Double.class)
                .isEqualTo(expected);
    }
}
