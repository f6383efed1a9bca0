package org.cairn.runtime.mapper.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Proposal;
import org.cairn.api.map.Recording;
import org.cairn.runtime.mapper.HistoryStep;
import org.cairn.runtime.mapper.HistoryStep.Kind;
import org.cairn.runtime.mapper.Mapper;
import org.cairn.runtime.mapper.Mode;
import org.cairn.runtime.mapper.Role;
import org.cairn.runtime.mapper.Run;
import org.cairn.runtime.mapper.SavedMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class UndoTest {
    private static final int SCANS = 200;

    private final Fakes fakes = new Fakes(SCANS);
    private final Mapper mapper = new MapperService(fakes.registry);
    private Run run;

    @AfterEach
    void close() {
        run.close();
    }

    @Test
    void laterSwapsGoWithAStepAndTheirScansAreMappedByWhatServedBefore() throws InterruptedException {
        fakes.frontend("other", Fakes::followOdometry);
        start(SavedMap.EMPTY, 50);
        run.use(Role.FRONTEND, "other");
        track(100);
        run.use(Role.BACKEND, Role.NONE);
        fakes.released.release(SCANS);
        assertThat(run.undo(OptionalInt.of(2))).contains("frontend from scan-graph 1.0.0 to other 1.0.0", "with it 3");
        assertStraight();
        assertThat(run.view().constraints())
                .hasSize(SCANS - 1)
                .allMatch(link -> link.author().equals("scan-graph"));
        assertThat(run.status().roles().get(Role.BACKEND).active()).isEqualTo("cholesky");
        assertThat(run.map().steps()).extracting(HistoryStep::undone).containsExactly(false, true, true, false);
    }

    @Test
    void aPoseCutsTheRecordingWhichARestartGoesOnWithAndAnUndoMends() throws InterruptedException {
        start(SavedMap.EMPTY, 50);
        run.setPose(new Pose(30, 30, 1));
        track(100);
        assertThat(run.map().steps()).extracting(HistoryStep::kind).containsExactly(Kind.RECORDING, Kind.POSE);
        SavedMap killed = run.map();
        run.close();
        start(killed, SCANS);
        assertThat(run.view().recordings()).hasSize(2);
        run.undo(OptionalInt.empty());
        assertStraight();
        assertThat(run.view().recordings()).hasSize(1);
    }

    @Test
    void removingARecordingKeepsTheNext() throws InterruptedException {
        start(SavedMap.EMPTY, SCANS);
        run.use(Role.SENSOR, "fake:second");
        track(2 * SCANS);
        run.undo(OptionalInt.of(1));
        assertStraight();
        assertThat(run.view().recordings()).extracting(Recording::source).containsExactly("fake:second");
        run.undo(OptionalInt.of(2));
        assertThat(run.view().scanCount()).isZero();
    }

    @Test
    void removingARecordingKeepsOneThatStartedRelativeToIt() throws InterruptedException {
        start(SavedMap.EMPTY, SCANS);
        run.replaceMap(run.map(), Mode.MAP, new Pose(30, 30, 1));
        run.use(Role.SENSOR, "fake:second");
        track(2 * SCANS);
        run.undo(OptionalInt.of(1));
        assertStraight();
    }

    @Test
    void aPoseInALoadedMapIsNotTakenForTheRobotsLatest() throws InterruptedException {
        start(SavedMap.EMPTY, 50);
        Pose latest = run.view().scanPose(run.view().scanCount() - 1);
        assertThat(run.setPose(latest)).contains("already");
        run.replaceMap(run.map(), Mode.MAP, null);
        run.setPose(latest);
        track(100);
        assertThat(run.status().located()).isTrue();
    }

    @Test
    void anUndoThatNeedsForgottenScansSaysHowFarBackItCanGo() throws InterruptedException {
        start(SavedMap.EMPTY, 50);
        run.use(Role.BACKEND, Role.NONE);
        track(100);
        run.use(Role.BACKEND, "cholesky");
        SavedMap map = run.map();
        run.close();
        start(
                new SavedMap(
                        map.view()
                                .apply(Proposal.on(map.view()).forgetRanges(70).build(), "mapper"),
                        map.history(),
                        map.steps()),
                100);
        SavedMap before = run.map();
        assertThatThrownBy(() -> run.undo(OptionalInt.of(2))).hasMessageContainingAll("forgotten", "back to step 3");
        assertThat(run.map()).isEqualTo(before);
    }

    private void start(SavedMap map, int scans) throws InterruptedException {
        run = mapper.start(Fakes.setup().clocked(0).startFrom(map, Mode.MAP));
        run.addSource("fake:first");
        track(scans);
    }

    private void track(int scans) throws InterruptedException {
        while (run.view().scanCount() < scans) {
            fakes.released.release(run.status().scansWaiting() == 0 ? 1 : 0);
            Thread.sleep(2);
        }
    }

    private void assertStraight() throws InterruptedException {
        run.awaitInput(Duration.ofSeconds(50));
        MapView view = run.view();
        assertThat(IntStream.range(0, view.scanCount())
                        .map(scan -> (int) view.scan(scan).stamp()))
                .containsExactlyElementsOf(
                        IntStream.rangeClosed(1, SCANS).boxed().toList());
        assertThat(view.scanPose(SCANS - 1).distanceTo(new Pose((SCANS - 1) * Fakes.STEP_METRES, 0, 0)))
                .isLessThan(1e-6);
    }
}
