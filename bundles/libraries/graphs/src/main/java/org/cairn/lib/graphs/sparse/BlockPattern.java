package org.cairn.lib.graphs.sparse;

import java.util.Arrays;
import org.cairn.api.plugin.InputException;

/**
 * The symbolic analysis of a symmetric block matrix: a fill-reducing order and the shape of its Cholesky
 * factor. It depends on neither the values nor the block size, is immutable, and serves any number of
 * {@link BlockCholesky} factors.
 */
public final class BlockPattern {
    /** The most blocks that a factor may hold: 3.6 GB at 3 by 3. A 100,000-pose map needs about 2 million. */
    private static final int MAX_FACTOR_BLOCKS = 50_000_000;

    final EliminationTree tree;
    /** A column's slots run from its start, the diagonal block, to the next column's start. */
    final int[] start;
    /** The row of each slot, ascending within a column. */
    final int[] rows;

    final int pairs;
    /** The entries of the next two arrays from {@code pairStart[c]} up to {@code pairStart[c + 1]} are in column c. */
    final int[] pairStart;
    /** A pair's number, or its complement if the factor holds its transpose. */
    final int[] pairAt;

    final int[] pairRow;
    final Panels panels;

    /**
     * Analyses a matrix of {@code size} block rows whose blocks off the diagonal are at {@code (first[p],
     * second[p])} for p below {@code pairs}. Pairs may repeat, in either direction. One with a negative end,
     * or two equal ends, is ignored here and in {@link BlockCholesky#addPair}.
     *
     * @throws InputException if the factor would hold more than 50 million blocks
     */
    public BlockPattern(int size, int[] first, int[] second, int pairs) {
        Adjacency graph = new Adjacency(size, first, second, pairs);
        tree = new EliminationTree(graph, MinimumDegree.order(graph));
        start = columnStarts(graph, tree);
        rows = new int[start[size]];
        fillRows(graph);
        this.pairs = pairs;
        pairStart = new int[size + 1];
        pairAt = new int[pairs];
        pairRow = new int[pairs];
        sortPairs(first, second);
        panels = new Panels(tree.parent, start, rows);
    }

    /** The number of block rows. */
    public int size() {
        return start.length - 1;
    }

    /** The number of blocks in the factor, which a solve visits twice. */
    public int factorBlocks() {
        return rows.length;
    }

    /** The number of block products in one factorisation. */
    public long factorProducts() {
        return panels.totalWork;
    }

    private void sortPairs(int[] first, int[] second) {
        for (int pair = 0; pair < pairs; pair++) {
            if (Adjacency.joins(first[pair], second[pair])) {
                pairStart[Math.min(tree.columnOf[first[pair]], tree.columnOf[second[pair]])]++;
            }
        }
        for (int column = 0; column < size(); column++) {
            pairStart[column + 1] += pairStart[column];
        }
        for (int pair = pairs - 1; pair >= 0; pair--) {
            if (Adjacency.joins(first[pair], second[pair])) {
                int row = tree.columnOf[first[pair]];
                int column = tree.columnOf[second[pair]];
                int at = --pairStart[Math.min(row, column)];
                pairAt[at] = row > column ? pair : ~pair;
                pairRow[at] = Math.max(row, column);
            }
        }
    }

    // Row r of the factor holds the tree's paths from r's earlier neighbours up to r.
    private static int[] columnStarts(Adjacency graph, EliminationTree tree) {
        int[] start = new int[graph.size + 1];
        int[] lastRow = new int[graph.size];
        int blocks = 0;
        for (int row = 0; row < graph.size; row++) {
            lastRow[row] = row;
            int vertex = tree.vertexAt[row];
            for (int at = graph.start[vertex]; at < graph.start[vertex + 1]; at++) {
                int column = tree.columnOf[graph.neighbours[at]];
                for (; column < row && lastRow[column] != row; column = tree.parent[column]) {
                    lastRow[column] = row;
                    start[column + 1]++;
                    blocks++;
                }
            }
            if (blocks > MAX_FACTOR_BLOCKS) {
                throw new InputException(
                        "the graph",
                        "it is so densely connected that its factor passes the limit of 50 million blocks",
                        "Set false closures aside with --robust, or choose another back-end.");
            }
        }
        for (int column = 0; column < graph.size; column++) {
            start[column + 1] += start[column] + 1;
        }
        return start;
    }

    private void fillRows(Adjacency graph) {
        int[] last = Arrays.copyOf(start, graph.size);
        for (int row = 0; row < graph.size; row++) {
            rows[start[row]] = row;
            int vertex = tree.vertexAt[row];
            for (int at = graph.start[vertex]; at < graph.start[vertex + 1]; at++) {
                int column = tree.columnOf[graph.neighbours[at]];
                for (; column < row && rows[last[column]] != row; column = tree.parent[column]) {
                    rows[++last[column]] = row;
                }
            }
        }
    }
}
