package org.cairn.frontends.localmaps;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Pose;
import org.cairn.lib.features.Alignment;
import org.cairn.lib.features.Binding;
import org.cairn.lib.features.Element;
import org.cairn.lib.features.Feature;
import org.cairn.lib.features.FeatureSet;
import org.cairn.lib.features.JointCompatibility;
import org.cairn.lib.features.Pairing;
import org.cairn.lib.features.Relation;
import org.cairn.lib.features.StochasticMap;

/**
 * One stochastic map: features and keyframes in a frame of its own. No measurement is in two local maps, so they are
 * independent. Neighbours share the keyframe at which the robot passed from one to the other.
 */
final class LocalMap {
    /** Too wide to count as a measurement: the features are to say where the two maps stand. */
    private static final Covariance JOINING_PRIOR = Covariance.ofSigmas(0.3, 0.3, 0.05);

    private static final Covariance SAME_POSE = Covariance.ofSigmas(1e-3, 1e-3, 1e-4);
    private static final double JOINING_REACH_METRES = 0.2;
    private static final double JOINING_REACH_RADIANS = 0.3;

    final StochasticMap filter = new StochasticMap();
    final List<Landmark> landmarks = new ArrayList<>();
    /** By the ids of their nodes. */
    final Map<Integer, Element> keyframes = new LinkedHashMap<>();

    final Links links = new Links(this);

    LocalMap(int baseKeyframe) {
        keyframes.put(baseKeyframe, filter.base());
    }

    Element keyframe(int id) {
        return Objects.requireNonNull(keyframes.get(id));
    }

    int confirmedCount() {
        int count = 0;
        for (Landmark landmark : landmarks) {
            count += landmark.isConfirmed() ? 1 : 0;
        }
        return count;
    }

    FeatureSet features() {
        return new FeatureSet(landmarks.stream()
                .filter(Landmark::isConfirmed)
                .map(Landmark::feature)
                .toList());
    }

    void forget(Predicate<Landmark> which) {
        filter.remove(landmarks.stream()
                .filter(which)
                .map(landmark -> landmark.element)
                .toList());
        landmarks.removeIf(which);
    }

    /**
     * Joins another map into this one, and fuses the features and keyframes that both have (section II-D).
     *
     * @param otherBase roughly where the other map's frame stands in this one's
     */
    void fuse(LocalMap other, Pose otherBase) {
        filter.join(other.filter, otherBase, JOINING_PRIOR);
        other.landmarks.sort((one, two) ->
                Double.compare(two.feature().length(), one.feature().length()));
        List<Pairing> twins = JointCompatibility.search(filter, possibleTwins(other.landmarks));
        List<Relation> relations =
                new ArrayList<>(twins.stream().map(Pairing::relation).toList());
        List<Element> redundant = new ArrayList<>();
        other.keyframes.forEach((id, theirs) -> {
            Element ours = keyframes.putIfAbsent(id, theirs);
            if (ours != null) {
                relations.add(new Relation(Binding.POSE, ours, Pose.IDENTITY, theirs, Pose.IDENTITY, SAME_POSE));
                redundant.add(theirs);
            }
        });
        filter.update(relations);
        List<Landmark> unpaired = new ArrayList<>(other.landmarks);
        for (Pairing pairing : twins) {
            Landmark twin = other.landmarks.get(pairing.observation());
            landmarks.get(pairing.feature()).absorb(twin);
            unpaired.remove(twin);
            redundant.add(twin.element);
        }
        filter.remove(redundant);
        filter.trim();
        landmarks.addAll(unpaired);
        links.takeOver(other.links);
    }

    private List<Pairing> possibleTwins(List<Landmark> theirs) {
        List<Pairing> candidates = new ArrayList<>();
        for (int t = 0; t < theirs.size(); t++) {
            Feature their = theirs.get(t).feature();
            for (int o = 0; o < landmarks.size(); o++) {
                Feature our = landmarks.get(o).feature();
                if (our.isNear(their, JOINING_REACH_METRES, JOINING_REACH_RADIANS)) {
                    Relation relation = new Relation(
                            our.kind().binding(),
                            landmarks.get(o).element,
                            Pose.IDENTITY,
                            theirs.get(t).element,
                            new Pose(their.middleOfOverlap(our), 0, 0),
                            Alignment.mismatch(our, their));
                    candidates.add(new Pairing(t, o, relation));
                }
            }
        }
        return candidates;
    }
}
