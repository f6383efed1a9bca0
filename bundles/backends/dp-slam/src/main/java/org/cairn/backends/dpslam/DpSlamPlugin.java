package org.cairn.backends.dpslam;

import java.util.Set;
import org.cairn.api.plugin.Backend;
import org.cairn.api.plugin.BackendPlugin;
import org.cairn.api.plugin.Context;
import org.cairn.api.plugin.GraphFeature;
import org.cairn.api.plugin.InputException;
import org.cairn.api.plugin.Need;
import org.osgi.service.component.annotations.Component;

/** Offers the particle filter of Eliazar and Parr, "DP-SLAM". */
@Component
public final class DpSlamPlugin implements BackendPlugin {
    static final String ID = "dp-slam";

    /** The length of wall that a particle and its share of the ancestors may hold apart from the root's. */
    private static final double PRIVATE_WALL_METRES = 400;
    /** An entry in a cell's array and in its ancestor's list, with their spare room. */
    private static final double BYTES_PER_ENTRY = 28;

    private static final double MEGABYTE = 1 << 20;

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "A particle filter over poses and grid maps that closes loops by itself, with no recogniser.";
    }

    @Override
    public Set<Need> needs() {
        return Set.of(Need.SCANS, Need.LASER);
    }

    @Override
    public Set<GraphFeature> features() {
        return Set.of(GraphFeature.FIXED_NODES, GraphFeature.JOINT_CONSTRAINTS);
    }

    @Override
    public boolean minimisesChi2() {
        return false;
    }

    @Override
    public Backend open(Context context) {
        DpSlamOptions options = context.options(DpSlamOptions.class);
        requireRoom(options, Runtime.getRuntime().maxMemory());
        int lastRound = options.proposals() / options.rounds();
        int survivors = options.rounds() == 1 ? Proposals.mostSurvivors(lastRound) : lastRound;
        if (!options.paper() && options.particles() > survivors) {
            context.warn("a step leaves at most " + survivors + " of " + options.proposals()
                    + " proposals, so there will not be " + options.particles() + " particles; raise " + ID
                    + ".proposals");
        }
        return new DpSlamBackend(context);
    }

    /** Half of the heap is left for the map and the other plug-ins. */
    static void requireRoom(DpSlamOptions options, long heapBytes) {
        int particles = options.paper() ? Proposals.mostSurvivors(PaperFilter.PROPOSALS) : options.particles();
        int proposals = options.paper() ? PaperFilter.PROPOSALS : options.proposals();
        double forParticles = particles * PRIVATE_WALL_METRES / options.cellMetres() * BYTES_PER_ENTRY;
        double forProposals = 2.0 * proposals / options.rounds() * Sample.BYTES;
        double needed = 2 * (forParticles + forProposals);
        if (needed > heapBytes) {
            throw new InputException(
                    ID + (options.paper() ? ".paper" : forParticles > forProposals ? ".particles" : ".proposals"),
                    particles + " particles from " + proposals + " proposals need a heap of "
                            + Math.round(needed / MEGABYTE) + " MB, and there are " + Math.round(heapBytes / MEGABYTE),
                    "Ask for fewer, or give Java a larger heap with -Xmx.");
        }
    }
}
