package org.cairn.frontends.placerecognition.relocation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.Constraint;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement.RelativePose;
import org.cairn.api.map.Node;
import org.cairn.api.map.Proposal;
import org.cairn.api.plugin.Places;
import org.cairn.lib.places.GraphPrior;
import org.cairn.lib.scans.Gaussians;

/**
 * Decides which sightings become loops. One that bears the map out is taken at once. One that would move the robot has
 * to be strong, to last, and to be the only place that fits.
 */
final class Relocation implements Places {
    private static final double HARMLESS_METRES = 0.3;
    private static final double HARMLESS_RADIANS = 0.05;
    private static final double LEAST_SUPPORT = 3;
    private static final double LEAST_METRES_HELD = 1;
    /** A place fits as well as the best one if it has this share of its pairings. */
    private static final double RIVAL_SHARE = 0.7;

    private static final double MOST_METRES_OFF_TRAIL = 2.5;
    private static final double LEAD_PATIENCE_METRES = 6;
    private static final int MOST_LEADS_SEARCHED = 4;
    /** Places this close on the trail are of one pass, and one loop to it every few metres says all there is. */
    private static final double PASS_METRES = 12;

    private static final double LOOP_SPACING_METRES = 2;
    /** Covariances leave out bias, so the graph's uncertainty is taken to be this many times its own figure. */
    private static final double SIGMA_FACTOR = 3;

    private static final Covariance SLACK = Covariance.ofSigmas(0.25, 0.25, 0.03);
    private static final double GATE = 11.3;

    private record Closed(double knownMetres, double robotMetres) {}

    private final RelocationOptions options;
    private final long seed;
    private final Uncertainty uncertainty;
    private final Consumer<String> warnings;
    private final GraphPrior prior = new GraphPrior();
    private final Trail trail = new Trail();
    private final List<Lead> leads = new ArrayList<>();
    private final List<Closed> closed = new ArrayList<>();
    private double searchedMetres = Double.NEGATIVE_INFINITY;

    Relocation(RelocationOptions options, long seed, Uncertainty uncertainty, Consumer<String> warnings) {
        this.options = options;
        this.seed = seed;
        this.uncertainty = uncertainty;
        this.warnings = warnings;
    }

    @Override
    public void catchUp(MapView view) {
        trail.extend(view);
    }

    @Override
    public Proposal recognise(MapView view, int keyframe) {
        if (!view.hasNode(keyframe) || view.node(keyframe).scan() == Node.NO_SCAN || prior.hasOverruled(view)) {
            return Proposal.NONE;
        }
        trail.extend(view);
        int scan = view.node(keyframe).scan();
        double metres = trail.metresAt(scan);
        if (Math.abs(metres - searchedMetres) < LEAST_METRES_HELD) {
            return Proposal.NONE;
        }
        searchedMetres = metres;
        leads.removeIf(lead -> metres < lead.latestMetres() || metres - lead.latestMetres() > LEAD_PATIENCE_METRES);
        closed.removeIf(loop -> Math.abs(metres - loop.robotMetres()) > LOOP_SPACING_METRES);

        Place here = trail.endingAt(view, scan);
        List<Place> known = trail.places().stream()
                .filter(place -> place.recording() != here.recording() || place.endMetres() < here.startMetres())
                .toList();
        SplittableRandom random = new SplittableRandom(seed + 31L * scan);
        List<Place> shortlist = Shortlist.of(view, keyframe, known, uncertainty, random);
        addPlacesOfLeads(known, shortlist);
        List<Sighting> sightings = Search.of(here, shortlist, random);

        Proposal.Builder proposal = Proposal.on(view);
        List<Lead> judged = new ArrayList<>();
        for (Sighting sighting : sightings) {
            Lead lead = follow(view, sighting, metres);
            if (!lead.isAccepted() && !judged.contains(lead)) {
                judged.add(lead);
                if (isSafe(view, keyframe, lead, sightings)
                        && (isHarmless(view, keyframe, sighting)
                                || shortlist.size() == known.size()
                                || isSafe(view, keyframe, lead, Search.of(here, known, random)))) {
                    lead.accept();
                    if (!isHarmless(view, keyframe, sighting) && !isPlausible(view, keyframe, sighting)) {
                        overrule(view, keyframe, lead, proposal);
                    }
                }
            }
            if (lead.isAccepted() && isWorthClosing(view, keyframe, sighting)) {
                proposal.addConstraint(Constraint.Kind.LOOP, sighting.loop(view, keyframe));
                closed.add(new Closed(sighting.place().endMetres(), metres));
            }
        }
        return proposal.build();
    }

    /** The long way on which the lead was in doubt has had no loops, and has drifted. */
    private void overrule(MapView view, int latest, Lead lead, Proposal.Builder proposal) {
        RelativePose loop = lead.latest().loop(view, latest);
        prior.overrule(view, loop, uncertainty.between(view, latest, loop.from()), proposal)
                .ifPresent(warnings);
        for (Sighting earlier : lead.unclosed()) {
            int keyframe = view.placement(earlier.scan()).keyframe();
            if (earlier.metresOffTrail() < MOST_METRES_OFF_TRAIL && earlier.keyframe(view) != keyframe) {
                proposal.addConstraint(Constraint.Kind.LOOP, earlier.loop(view, keyframe));
            }
        }
    }

    /** A lead is looked for again in its place and in those before and after it. */
    private void addPlacesOfLeads(List<Place> known, List<Place> shortlist) {
        leads.sort((one, other) -> Double.compare(other.metresHeld(), one.metresHeld()));
        for (Lead lead : leads.subList(0, Math.min(leads.size(), MOST_LEADS_SEARCHED))) {
            int at = known.indexOf(lead.latest().place());
            for (Place place : known.subList(Math.max(0, at - 1), Math.min(known.size(), at + 2))) {
                if (!shortlist.contains(place)) {
                    shortlist.add(place);
                }
            }
        }
    }

    private Lead follow(MapView view, Sighting sighting, double metres) {
        for (Lead lead : leads) {
            if (sighting.agreesWith(view, lead.latest())) {
                lead.follow(sighting, metres);
                return lead;
            }
        }
        leads.add(new Lead(sighting, metres));
        return leads.get(leads.size() - 1);
    }

    private boolean isSafe(MapView view, int keyframe, Lead lead, List<Sighting> all) {
        Sighting sighting = lead.latest();
        if (isHarmless(view, keyframe, sighting)) {
            return all.stream()
                    .noneMatch(other -> areOfOnePass(sighting, other)
                            && other.alignment().pairings()
                                    > sighting.alignment().pairings()
                            && !sighting.agreesWith(view, other));
        }
        boolean plausible = isPlausible(view, keyframe, sighting);
        return sighting.alignment().pairings() >= options.minPairings()
                && sighting.alignment().support() >= LEAST_SUPPORT
                && lead.metresHeld() >= (plausible ? LEAST_METRES_HELD : options.overruleMetres())
                && all.stream()
                        .filter(other -> other.alignment().pairings()
                                >= RIVAL_SHARE * sighting.alignment().pairings())
                        .filter(other -> !sighting.agreesWith(view, other))
                        // The robot may well be following one earlier pass when it meets another.
                        .filter(other ->
                                !plausible || areOfOnePass(sighting, other) || !isHarmless(view, keyframe, other))
                        .noneMatch(other -> !plausible || isPlausible(view, keyframe, other));
    }

    private boolean isHarmless(MapView view, int keyframe, Sighting sighting) {
        Pose correction = sighting.correction(view);
        return correction.length() < HARMLESS_METRES
                && Math.abs(correction.theta()) < HARMLESS_RADIANS
                && (sighting.place().recording() == view.scan(sighting.scan()).recording()
                        || uncertainty
                                .between(view, keyframe, sighting.keyframe(view))
                                .isPresent());
    }

    /** Whether the graph allows the loop, as equation 13 asks. It allows anything of a place that it does not reach. */
    private boolean isPlausible(MapView view, int keyframe, Sighting sighting) {
        int known = sighting.keyframe(view);
        Optional<Covariance> drift = uncertainty.between(view, keyframe, known);
        if (drift.isEmpty()) {
            return true;
        }
        Pose expected = view.estimate(keyframe).between(view.estimate(known));
        Covariance allowed = drift.get().times(SIGMA_FACTOR * SIGMA_FACTOR).plus(SLACK);
        return Gaussians.chi2(expected, sighting.loop(view, keyframe).pose().inverse(), allowed) < GATE;
    }

    private boolean isWorthClosing(MapView view, int keyframe, Sighting sighting) {
        return sighting.metresOffTrail() < MOST_METRES_OFF_TRAIL
                && sighting.keyframe(view) != keyframe
                && closed.stream()
                        .noneMatch(loop ->
                                Math.abs(loop.knownMetres() - sighting.place().endMetres()) < PASS_METRES);
    }

    private static boolean areOfOnePass(Sighting one, Sighting other) {
        return Math.abs(one.place().endMetres() - other.place().endMetres()) < PASS_METRES;
    }
}
