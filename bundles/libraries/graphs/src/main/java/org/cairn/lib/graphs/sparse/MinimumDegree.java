package org.cairn.lib.graphs.sparse;

import java.util.Arrays;

/**
 * A fill-reducing order by approximate minimum degree, the method of Amestoy, Davis and Duff.
 *
 * <p>An eliminated vertex becomes a clique that stands for the fill among its neighbours. A live vertex
 * lists its cliques and then its remaining neighbours; a clique lists its vertices. Vertices with equal
 * lists merge into one of greater weight.
 */
final class MinimumDegree {
    private static final int NONE = -1;

    private int[] lists;
    private int listsEnd;
    private final int[] start;
    private final int[] length;
    private final int[] cliqueCount;
    /** How many vertices a live one stands for; 0 once it is merged or eliminated. */
    private final int[] weight;
    /** For a vertex, a bound on its degree; for a clique, its weight, or 0 once it is absorbed. */
    private final int[] degree;
    /** For a clique, its weight outside the newest clique; for a vertex, the hash of its list. */
    private final int[] scratch;

    private final int[] mark;
    private int stamp;
    private final int[] nextMerged;
    private final int[] lastMerged;
    private final int[] buckets;
    private final int[] nextInBucket;
    private final DegreeQueue queue;
    private final int[] order;
    private int ordered;

    /** Returns the vertices in the order in which to eliminate them. */
    static int[] order(Adjacency graph) {
        return new MinimumDegree(graph).run();
    }

    private MinimumDegree(Adjacency graph) {
        int size = graph.size;
        listsEnd = graph.start[size];
        lists = Arrays.copyOf(graph.neighbours, 2 * listsEnd + size);
        start = graph.start.clone();
        length = new int[size];
        cliqueCount = new int[size];
        weight = new int[size];
        degree = new int[size];
        scratch = new int[size];
        mark = new int[size];
        nextMerged = new int[size];
        lastMerged = new int[size];
        buckets = new int[Integer.highestOneBit(size + 1)];
        nextInBucket = new int[size];
        queue = new DegreeQueue(size);
        order = new int[size];
    }

    private int[] run() {
        // Hubs go last unexamined: rereading their lists at every step would take quadratic time.
        int hubDegree = 16 + (int) (10 * Math.sqrt(order.length));
        int firstHub = order.length;
        for (int vertex = 0; vertex < order.length; vertex++) {
            length[vertex] = start[vertex + 1] - start[vertex];
            nextMerged[vertex] = NONE;
            lastMerged[vertex] = vertex;
            if (length[vertex] > hubDegree) {
                order[--firstHub] = vertex;
            } else {
                weight[vertex] = 1;
                degree[vertex] = length[vertex];
                queue.add(vertex, degree[vertex]);
            }
        }
        while (ordered < firstHub) {
            eliminate(queue.poll());
        }
        return order;
    }

    private void eliminate(int pivot) {
        emit(pivot);
        stamp++;
        int from = formClique(pivot);
        for (int at = from; at < listsEnd; at++) {
            discountFromCliques(lists[at]);
        }
        for (int at = from; at < listsEnd; at++) {
            rewriteList(lists[at], pivot);
        }
        mergeTwins(from);
        int cliqueWeight = 0;
        int kept = from;
        for (int at = from; at < listsEnd; at++) {
            if (weight[lists[at]] > 0) {
                cliqueWeight += weight[lists[at]];
                lists[kept++] = lists[at];
            }
        }
        listsEnd = kept;
        for (int at = from; at < kept; at++) {
            int vertex = lists[at];
            degree[vertex] = Math.min(degree[vertex] + cliqueWeight, order.length - ordered) - weight[vertex];
            queue.add(vertex, degree[vertex]);
        }
        start[pivot] = from;
        length[pivot] = kept - from;
        degree[pivot] = cliqueWeight;
    }

    private void emit(int vertex) {
        for (int member = vertex; member != NONE; member = nextMerged[member]) {
            order[ordered++] = member;
        }
        weight[vertex] = 0;
    }

    /** Appends everything that the pivot reaches to the lists, and returns where it begins. */
    private int formClique(int pivot) {
        if (listsEnd + order.length > lists.length) {
            lists = Arrays.copyOf(lists, 2 * lists.length);
        }
        int from = listsEnd;
        int cliquesEnd = start[pivot] + cliqueCount[pivot];
        for (int at = start[pivot]; at < cliquesEnd; at++) {
            int clique = lists[at];
            if (degree[clique] > 0) {
                gather(start[clique], start[clique] + length[clique]);
                degree[clique] = 0;
            }
        }
        gather(cliquesEnd, start[pivot] + length[pivot]);
        return from;
    }

    private void gather(int from, int to) {
        for (int at = from; at < to; at++) {
            int vertex = lists[at];
            if (weight[vertex] > 0 && mark[vertex] != stamp) {
                mark[vertex] = stamp;
                lists[listsEnd++] = vertex;
                queue.remove(vertex);
            }
        }
    }

    private void discountFromCliques(int vertex) {
        for (int at = start[vertex], end = at + cliqueCount[vertex]; at < end; at++) {
            int clique = lists[at];
            scratch[clique] = (mark[clique] == stamp ? scratch[clique] : degree[clique]) - weight[vertex];
            mark[clique] = stamp;
        }
    }

    /** Replaces what the pivot's clique covers by that clique, and bounds the degree outside it. */
    private void rewriteList(int vertex, int pivot) {
        int from = start[vertex];
        int oldCliquesEnd = from + cliqueCount[vertex];
        int kept = from;
        int outside = 0;
        int hash = 0;
        for (int at = from; at < oldCliquesEnd; at++) {
            int clique = lists[at];
            if (scratch[clique] > 0) {
                outside += scratch[clique];
                hash += clique;
                lists[kept++] = clique;
            } else {
                degree[clique] = 0;
            }
        }
        int cliquesEnd = kept;
        for (int at = oldCliquesEnd, end = from + length[vertex]; at < end; at++) {
            int neighbour = lists[at];
            if (weight[neighbour] > 0 && mark[neighbour] != stamp) {
                outside += weight[neighbour];
                hash += neighbour;
                lists[kept++] = neighbour;
            }
        }
        if (outside == 0) {
            emit(vertex);
            return;
        }
        // There is room: the pivot, or a clique that it absorbed, has just left this list.
        lists[kept] = lists[cliquesEnd];
        lists[cliquesEnd] = pivot;
        cliqueCount[vertex] = cliquesEnd + 1 - from;
        length[vertex] = kept + 1 - from;
        degree[vertex] = Math.min(degree[vertex], outside);
        scratch[vertex] = hash;
    }

    private void mergeTwins(int from) {
        int mask = Math.min(buckets.length, 4 * Integer.highestOneBit(listsEnd - from + 1)) - 1;
        Arrays.fill(buckets, 0, mask + 1, NONE);
        for (int at = from; at < listsEnd; at++) {
            int vertex = lists[at];
            if (weight[vertex] == 0) {
                continue;
            }
            int bucket = scratch[vertex] & mask;
            int twin = buckets[bucket];
            while (twin != NONE && !(scratch[twin] == scratch[vertex] && sameLists(twin, vertex))) {
                twin = nextInBucket[twin];
            }
            if (twin == NONE) {
                nextInBucket[vertex] = buckets[bucket];
                buckets[bucket] = vertex;
            } else {
                weight[twin] += weight[vertex];
                weight[vertex] = 0;
                nextMerged[lastMerged[twin]] = vertex;
                lastMerged[twin] = lastMerged[vertex];
            }
        }
    }

    private boolean sameLists(int vertex, int other) {
        if (length[vertex] != length[other]) {
            return false;
        }
        stamp++;
        for (int at = 0; at < length[vertex]; at++) {
            mark[lists[start[vertex] + at]] = stamp;
        }
        for (int at = 0; at < length[other]; at++) {
            if (mark[lists[start[other] + at]] != stamp) {
                return false;
            }
        }
        return true;
    }
}
