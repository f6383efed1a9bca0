package org.cairn.frontends.localmaps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Options;
import org.cairn.api.sensor.PosedScan;
import org.cairn.lib.features.Binding;
import org.cairn.lib.features.Element;
import org.cairn.lib.features.FeatureExtractor;
import org.cairn.lib.features.Relation;
import org.cairn.lib.scans.Gaussians;
import org.cairn.sensors.simulator.Simulation;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;

/** Whether the covariances are honest. A pose's normalised estimation error squared (NEES) should average 3. */
class ConsistencyTest {
    private static final int RUNS = 50;
    /** The 0.5% and 99.5% quantiles of χ² with 150 degrees of freedom, divided by the runs. */
    private static final double LOWEST_MEAN = 2.18;

    private static final double HIGHEST_MEAN = 3.97;

    private static final List<List<PosedScan>> STRETCHES =
            IntStream.range(0, RUNS).mapToObj(ConsistencyTest::stretch).toList();

    /** Simulated walls are smooth, so they get the least roughness that the option allows. */
    @Test
    void theFilterIsConsistentOnNoisyScansAndOdometry() {
        assertThat(meanNees(0.001)).isBetween(LOWEST_MEAN, HIGHEST_MEAN);
    }

    @Test
    void aChainOfLinksThroughSeveralMapsIsNotOverconfident() {
        double sum = 0;
        for (int run = 0; run < RUNS; run++) {
            Drive drive = new Drive(Map.of("maxFeatures", 12)).through(STRETCHES.get(run));
            Pose pose = Pose.IDENTITY;
            Covariance covariance = Covariance.ZERO;
            for (Constraint constraint : drive.view.constraints()) {
                if (constraint.kind() != Constraint.Kind.LOOP
                        && constraint.measurement() instanceof RelativePose link) {
                    pose = pose.compose(link.pose());
                    covariance = covariance
                            .carriedBy(link.pose())
                            .plus(link.information().toCovariance().orElseThrow());
                }
            }
            sum += Gaussians.chi2(
                    pose, drive.truthAt(0).between(drive.truthAt(drive.view.nodeLimit() - 1)), covariance);
        }
        assertThat(sum / RUNS).isLessThan(HIGHEST_MEAN);
    }

    /** Links that form cycles repeat each other, and a back-end must still learn no more than the filter knows. */
    @RepeatedTest(10)
    void theLinksOfAMapTogetherClaimNoMoreThanItsFilter(RepetitionInfo repetition) {
        Random random = new Random(repetition.getCurrentRepetition());
        LocalMap map = new LocalMap(0);
        Proposal.Builder proposal = Proposal.on(MapView.EMPTY);
        proposal.addKeyframe(-1, Pose.IDENTITY);
        List<Relation> chain = new ArrayList<>();
        for (int id = 1; id <= 5; id++) {
            Pose step = new Pose(random.nextDouble(2), random.nextDouble(2), random.nextDouble(6));
            Element last = map.keyframe(id - 1);
            map.keyframes.put(id, map.filter.add(Binding.POSE, last, step, Covariance.ofSigmas(0.1, 0.2, 0.05)));
            proposal.addKeyframe(-1, map.keyframe(id).pose());
            chain.add(Relation.link(last, map.keyframe(id)));
            map.links.add(Constraint.Kind.TRACKING, id - 1, id);
            map.links.add(Constraint.Kind.LOOP, random.nextInt(id), id);
        }
        map.links.publish(MapView.EMPTY, proposal);
        MapView view = MapView.EMPTY.apply(proposal.build(), "local-maps");
        DMatrixRMaj information = map.filter.covarianceOf(chain);
        CommonOps_DDRM.invert(information);

        double largestShare = 0;
        for (int trial = 0; trial < 200; trial++) {
            DMatrixRMaj error = new DMatrixRMaj(random.doubles(15, -1e-4, 1e-4).toArray());
            List<Pose> poses = new ArrayList<>(List.of(Pose.IDENTITY));
            for (int i = 0; i < 5; i++) {
                Pose step = view.estimate(i).between(view.estimate(i + 1));
                Pose nudge = new Pose(error.get(3 * i), error.get(3 * i + 1), error.get(3 * i + 2));
                poses.add(poses.get(i).compose(step).compose(nudge));
            }
            double ofLinks = view.constraints().stream()
                    .mapToDouble(link -> link.measurement().chi2(poses::get))
                    .sum();
            double ofFilter = CommonOps_DDRM.dot(error, CommonOps_DDRM.mult(information, error, null));
            largestShare = Math.max(largestShare, ofLinks / ofFilter);
        }
        assertThat(largestShare).isBetween(0.5, 1.0);
    }

    private static double meanNees(double roughness) {
        Odometer odometer = new Odometer(Options.defaults(LocalMapsOptions.class));
        FeatureExtractor extractor = new FeatureExtractor(roughness);
        return IntStream.range(0, RUNS)
                .mapToDouble(run -> {
                    Random random = new Random(run);
                    List<PosedScan> scans = STRETCHES.get(run);
                    Visit visit = new Visit(0, Pose.IDENTITY, Covariance.ZERO);
                    Pose last = scans.get(0).pose();
                    for (PosedScan posed : scans) {
                        if (posed.scan().index() > 0) {
                            Pose step = last.between(posed.pose());
                            Covariance noise = odometer.noiseOf(step);
                            visit.predict(new Odometer.Step(step.compose(draw(noise, random)), noise));
                        }
                        visit.observe(
                                extractor
                                        .extract(posed.scan(), FeatureExtractor.Share.ALL)
                                        .independent(),
                                posed.scan().index());
                        last = posed.pose();
                    }
                    return Gaussians.chi2(visit.offset(), scans.get(0).pose().between(last), visit.uncertainty());
                })
                .average()
                .orElseThrow();
    }

    /** About 8 m of a furnished corridor; each run has its own furniture, start and noise. */
    private static List<PosedScan> stretch(int run) {
        return Simulation.of("loop", run, Map.of("layout", run, "startMetres", run / 2.0, "maxScans", 80))
                .scans();
    }

    private static Pose draw(Covariance diagonal, Random random) {
        return new Pose(
                Math.sqrt(diagonal.xx()) * random.nextGaussian(),
                Math.sqrt(diagonal.yy()) * random.nextGaussian(),
                Math.sqrt(diagonal.tt()) * random.nextGaussian());
    }
}
