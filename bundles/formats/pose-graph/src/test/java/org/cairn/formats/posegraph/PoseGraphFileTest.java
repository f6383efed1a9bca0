package org.cairn.formats.posegraph;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.InputException;
import org.cairn.testing.StreetWalk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoseGraphFileTest {
    private static final String EVERY_TAG = """
            # a comment
            VERTEX_SE2 10 1.000000000 2.000000000 0.500000000
            ROBOTLASER1 0 1 2
            VERTEX_SE2 9007199254740993 3.000000000 2.000000000 0.000000000
            VERTEX_XY -4 5.000000000 6.000000000
            FIX 10
            EDGE_SE2 9007199254740993 10 -2 0.25 3.5 10 1 2 20 3 30
            EDGE_SE2_XY 10 -4 4 4 2 0.5 3
            EDGE_PRIOR_SE2 10 1 2 0.25 1 0 0 1 0 0
            EDGE_PRIOR_SE2_XY 9007199254740993 3 3 4 1 4
            EDGE_PRIOR_XY -4 5 5 7 0 7
            """;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private PoseGraphFile read(byte[] bytes) throws IOException {
        return PoseGraphFile.read(Files.write(folder.resolve("graph.txt"), bytes), warnings::add);
    }

    private PoseGraphFile read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    private static String written(PoseGraphFile file, Dialect dialect) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        file.write(file.view(), dialect, out);
        return out.toString(UTF_8);
    }

    private MapView exported(MapView view) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        G2oExport.write(view, out);
        return read(out.toByteArray()).view();
    }

    @Test
    void keepsEveryIdAndLineAndSaysWhichItDoesNotUse() throws IOException {
        PoseGraphFile file = read(EVERY_TAG);
        assertThat(written(file, Dialect.G2O)).isEqualTo(EVERY_TAG);
        assertThat(warnings).singleElement().asString().contains("graph.txt:3", "1 ROBOTLASER1 line");
        assertThat(file.view().node(1).fixed()).isTrue();
        assertThat(file.view().constraint(3).measurement().chi2(file.view()::estimate))
                .isEqualTo(4);
        assertThatThrownBy(() -> file.requireFits(Dialect.TORO)).hasMessageContaining("graph.txt:5");
    }

    @Test
    void readsAGraphAsPeopleSaveIt() throws IOException {
        String saved = "Graph of the lab\n\n"
                + EVERY_TAG.toLowerCase(Locale.ROOT).replace('.', ',').replace(' ', '\t');
        MapView view = read(saved.replace("\n", "\r\n").getBytes(UTF_16)).view();
        MapView clean = read(EVERY_TAG).view();
        assertThat(view.constraints()).isEqualTo(clean.constraints());
        assertThat(view.chi2()).isEqualTo(clean.chi2());
    }

    @Test
    void convertsBetweenTheOrdersOfInformation() throws IOException {
        PoseGraphFile file = read("EDGE 0 1 1 0 0 10 1 20 30 2 3\nEQUIV 0 1\nVERTEX 0 0 0 0\nVERTEX2 1 1 0 0\n");
        assertThat(written(file, Dialect.G2O)).startsWith("VERTEX_SE2 0").endsWith("10 1 2 20 3 30\nEQUIV 0 1\n");
        assertThat(written(file, Dialect.TORO)).contains("VERTEX2 1", "EDGE2 0 1 1 0 0 10 1 20 30 2 3\n");
    }

    @Test
    void takesG2oOrderUnderToroTagsWhereOnlyThatIsDefinite() throws IOException {
        MapView view = read("EDGE2 0 1 1 0 0 3 0 0 4 0 5\n").view();
        assertThat(view.constraint(0).measurement().information()).isEqualTo(Information.of(3, 0, 0, 4, 0, 5));
        assertThat(warnings).singleElement().asString().contains("g2o's order");
    }

    @Test
    void placesMissingVerticesByOdometryAndNotByClosures() throws IOException {
        MapView view = read("""
                        EDGE_SE2 0 20 9 9 0 1 0 0 1 0 1
                        EDGE_SE2 10 0 -1 0 0 1 0 0 1 0 1
                        EDGE_SE2 10 20 0 2 0 1 0 0 1 0 1
                        EDGE_SE2 10 20 0 7 0 1 0 0 1 0 1
                        """).view();
        assertThat(view.estimate(2).distanceTo(new Pose(1, 2, 0))).isZero();
        assertThat(view.constraints())
                .extracting(constraint -> constraint.kind() == Constraint.Kind.LOOP)
                .containsExactly(true, false, false, true);
    }

    @Test
    void warnsOfALastLineCutShort() throws IOException {
        assertThat(read("EDGE_SE2 0 1 1 0 0 1 0 0 1 0 1\nEDGE_SE2 1 2 1 0")
                        .view()
                        .nodeCount())
                .isEqualTo(2);
        assertThat(warnings).singleElement().asString().contains("graph.txt:2", "cut short");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            VERTEX_SE3:QUAT 1 0 0 0 0 0 0 1   | 3D graph
            EDGE3 0 1 0 0 0 0 0 0             | 3D graph
            VERTEX_SE2 1 nan 0 0              | finite
            VERTEX_SE2 1 1e200 0 0            | limit
            VERTEX_SE2 1.5 0 0 0              | whole number
            VERTEX_SE2 0 0 0 0                | already on line 1
            VERTEX_SE2 1 0 0 0 0              | needs 5 fields
            EDGE_SE2 0 1 1 0 0                | needs 12 fields
            EDGE_SE2 0 1 1 0 0 1 2 0 1 0 1    | indefinite
            EDGE2 0 1 1 0 0 -1 0 1 1 0 0      | indefinite
            EDGE_SE2 0 0 1 0 0 1 0 0 1 0 1    | itself
            EDGE_SE2_XY 1 0 1 0 1 0 1         | is a point here
            FIX 7                             | does not have
            0 1 1 0 0                         | tag
            """)
    void refusesABadLineByNumber(String line, String cause) {
        assertThatThrownBy(() -> read("VERTEX_SE2 0 0 0 0\n" + line + "\n# end\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("graph.txt:2", cause);
    }

    @Test
    void aFirstEdgeWithADamagedTagIsNoTitle() {
        assertThatThrownBy(() -> read("**EDGE_SE2** 0 1 1 0 0 1 0 0 1 0 1\nVERTEX_SE2 0 0 0 0\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("graph.txt:1");
    }

    @Test
    void refusesAnotherKindOfFile() {
        assertThatThrownBy(() -> read("ODOM 0 0 0\nODOM 1 0 0\n")).hasMessageContaining("no vertex or edge");
    }

    @Test
    void damageEndsInAGraphOrAMessage() throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            byte[] bytes = EVERY_TAG.getBytes(UTF_8);
            bytes[random.nextInt(bytes.length)] = (byte) "0-e \n#,X".charAt(random.nextInt(8));
            try {
                assertThat(read(bytes).view().chi2()).isFinite();
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageContaining("graph.txt:");
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 299);
    }

    @Test
    void anExportedMapKeepsItsCost() throws IOException {
        MapView walk = new StreetWalk(1, 1).walk(100);
        MapView withDisabled = walk.apply(
                Proposal.on(walk).setEnabled(walk.constraintLimit() - 1, false).build(), "test");
        for (MapView view : List.of(withDisabled, read(EVERY_TAG).view())) {
            assertThat(exported(view).chi2()).isCloseTo(view.chi2(), within(1e-6 * view.chi2()));
        }
    }

    @Test
    void aJointConstraintIsExportedAsItsMarginals() throws IOException {
        MapView walk = new StreetWalk(1, 1).walk(3);
        Information joint = Information.of(2, 0, 0, 1, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 4, 0, 0, 4, 0, 4);
        Proposal.Builder proposal = Proposal.on(walk);
        proposal.addConstraint(
                Constraint.Kind.TRACKING,
                new Measurement.JointPoses(0, List.of(1, 2), List.of(Pose.IDENTITY, Pose.IDENTITY), joint));
        assertThat(exported(walk.apply(proposal.build(), "test")).constraints().subList(2, 4))
                .extracting(constraint -> constraint.measurement().information())
                .containsExactly(Information.of(1.75, 0, 0, 2, 0, 2), Information.of(3.5, 0, 0, 4, 0, 4));
    }
}
