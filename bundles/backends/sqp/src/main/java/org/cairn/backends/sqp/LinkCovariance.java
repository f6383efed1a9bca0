package org.cairn.backends.sqp;

import java.util.Arrays;
import java.util.List;
import org.cairn.lib.graphs.Graph;
import org.cairn.lib.graphs.Graph.Coupling;
import org.cairn.lib.graphs.relaxation.Matrix3;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Pᵤ of Estrada et al.: the covariance of the measured links. It is block diagonal; the links out of one fused local
 * map are consecutive and make one group, and every other link is a group of its own.
 */
final class LinkCovariance {
    /** A direction that a link says nothing about gets this share of the information of its best one. */
    private static final double LEAST_INFORMATION = 1e-12;

    private static final int[] TRIANGLE = {0, 1, 2, 1, 3, 4, 2, 4, 5};

    /** Blocks of 9, found by {@link #place}. */
    final double[] blocks;

    private final int[] groupStart;
    private final int[] groupEnd;
    private final int[] firstBlock;

    LinkCovariance(Graph graph) {
        int links = graph.edgeCount();
        groupStart = new int[links];
        groupEnd = new int[links];
        firstBlock = new int[links + 1];
        Arrays.setAll(groupStart, link -> link);
        Arrays.setAll(groupEnd, link -> link + 1);
        for (Coupling coupling : graph.couplings()) {
            groupStart[coupling.second()] = Math.min(groupStart[coupling.second()], coupling.first());
            groupEnd[coupling.first()] = Math.max(groupEnd[coupling.first()], coupling.second() + 1);
        }
        for (int link = 0; link < links; link++) {
            firstBlock[link + 1] = firstBlock[link] + groupEnd[link] - groupStart[link];
        }
        blocks = new double[9 * firstBlock[links]];
        fillInformation(graph);
        for (int link = 0; link < links; link = groupEnd[link]) {
            if (groupEnd[link] == link + 1) {
                Matrix3.invert(blocks, place(link, link), LEAST_INFORMATION, blocks, place(link, link));
            } else {
                invertGroup(link, groupEnd[link] - link);
            }
        }
    }

    int groupStart(int link) {
        return groupStart[link];
    }

    int groupEnd(int link) {
        return groupEnd[link];
    }

    /** Where the block of two links of one group starts. */
    int place(int row, int column) {
        return 9 * (firstBlock[row] + column - groupStart[row]);
    }

    /** Pᵤ times a vector with three entries for each link. */
    double[] times(double[] vector) {
        double[] result = new double[vector.length];
        for (int row = 0; row < groupStart.length; row++) {
            for (int column = groupStart[row]; column < groupEnd[row]; column++) {
                Matrix3.addTimes(1, blocks, place(row, column), vector, 3 * column, result, 3 * row);
            }
        }
        return result;
    }

    private void fillInformation(Graph graph) {
        for (int link = 0; link < groupStart.length; link++) {
            for (int entry = 0; entry < 9; entry++) {
                blocks[place(link, link) + entry] = graph.information(link, TRIANGLE[entry]);
            }
        }
        List<Coupling> couplings = graph.couplings();
        for (Coupling coupling : couplings) {
            System.arraycopy(coupling.information(), 0, blocks, place(coupling.first(), coupling.second()), 9);
            Matrix3.transpose(coupling.information(), 0, blocks, place(coupling.second(), coupling.first()));
        }
    }

    private void invertGroup(int first, int links) {
        DMatrixRMaj matrix = new DMatrixRMaj(3 * links, 3 * links);
        Arrays.setAll(matrix.data, i -> blocks[entry(first, i / matrix.numCols, i % matrix.numCols)]);
        double largest = CommonOps_DDRM.elementMaxAbs(matrix);
        for (int i = 0; i < matrix.numRows; i++) {
            matrix.add(i, i, LEAST_INFORMATION * (largest > 0 ? largest : 1));
        }
        CommonOps_DDRM.invert(matrix);
        for (int i = 0; i < matrix.data.length; i++) {
            blocks[entry(first, i / matrix.numCols, i % matrix.numCols)] = matrix.data[i];
        }
    }

    private int entry(int first, int row, int column) {
        return place(first + row / 3, first + column / 3) + row % 3 * 3 + column % 3;
    }
}
