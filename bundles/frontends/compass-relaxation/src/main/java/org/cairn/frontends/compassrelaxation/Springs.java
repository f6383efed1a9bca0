package org.cairn.frontends.compassrelaxation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.map.Measurement;
import org.cairn.api.map.Proposal;
import org.cairn.lib.histograms.Link;

/**
 * Places held together by their links: the energy of equation 7 of Duckett et al., and its relaxation by equation 9.
 * With a compass the headings stay as they are; without, they are relaxed too, as in appendix B.
 */
final class Springs {
    /** Bounds the time of a sweep. Places further from the robot are swept when it comes nearer. */
    private static final int MOST_PLACES = 2000;

    private final boolean byCompass;
    private final Map<Integer, Place> places = new LinkedHashMap<>();
    private final List<Spring> springs = new ArrayList<>();

    private static final class Place {
        final int id;
        final List<Spring> springs = new ArrayList<>(4);
        Pose pose;
        boolean held = true;

        Place(int id, Pose pose) {
            this.id = id;
            this.pose = pose;
        }
    }

    private record Spring(Link link, Place from, Place to, Covariance covariance, Information stiffness) {
        Pose error() {
            return link.pose().between(from.pose.between(to.pose));
        }
    }

    /** Gathers the places around one, nearest first, and gives each link the covariance that {@code noise} says. */
    Springs(MapView view, int start, boolean byCompass, Function<Link, Covariance> noise) {
        this.byCompass = byCompass;
        Deque<Place> queue = new ArrayDeque<>();
        Set<Integer> gathered = new HashSet<>();
        reach(view, start, queue);
        while (!queue.isEmpty() && gathered.size() < MOST_PLACES) {
            Place place = queue.remove();
            gathered.add(place.id);
            place.held = isAnchored(view, place.id);
            for (Link link : Link.at(view, place.id)) {
                if (!gathered.contains(link.from()) || !gathered.contains(link.to())) {
                    connect(link, reach(view, link.from(), queue), reach(view, link.to(), queue), noise.apply(link));
                }
            }
        }
        if (places.values().stream().noneMatch(place -> place.held)) {
            places.values().stream()
                    .min(Comparator.comparingInt(place -> place.id))
                    .ifPresent(first -> first.held = true);
        }
    }

    /** Moves each place in turn to where its neighbours think it should be, and returns the fall in energy. */
    double sweep() {
        double before = energy();
        for (Place place : places.values()) {
            if (!place.held) {
                relax(place);
            }
        }
        return before - energy();
    }

    int size() {
        return places.size();
    }

    double energy() {
        return energy(springs);
    }

    /** The noise that the links which pass the test suggest at the present coordinates. */
    LinkNoise estimateNoise(LinkNoise present, Predicate<Link> test) {
        NoiseEstimator estimator = new NoiseEstimator();
        for (Spring spring : springs) {
            estimator.add(
                    spring.link, spring.covariance, spring.to.pose.theta(), errorOf(spring), test.test(spring.link));
        }
        return estimator.result(present, springs.size() - places.size() + 1, byCompass);
    }

    /** Proposes the coordinates that differ from the view's. */
    void propose(MapView view, Proposal.Builder proposal) {
        for (Place place : places.values()) {
            if (!place.pose.equals(view.estimate(place.id))) {
                proposal.move(place.id, place.pose);
            }
        }
    }

    private Place reach(MapView view, int id, Deque<Place> queue) {
        return places.computeIfAbsent(id, unused -> {
            Place place = new Place(id, view.estimate(id));
            queue.add(place);
            return place;
        });
    }

    private void connect(Link link, Place from, Place to, Covariance c) {
        Covariance used = byCompass ? new Covariance(c.xx(), c.xy(), 0, c.yy(), 0, 1) : c;
        Spring spring = new Spring(link, from, to, used, used.toInformation());
        springs.add(spring);
        from.springs.add(spring);
        to.springs.add(spring);
    }

    private static boolean isAnchored(MapView view, int id) {
        return view.node(id).fixed()
                || Arrays.stream(view.constraintsAt(id))
                        .mapToObj(view::constraint)
                        .anyMatch(known -> known.enabled() && known.measurement() instanceof Measurement.Prior);
    }

    /** Equation 9 as a step from where the place is. Headings make it nonlinear, so a step uphill is not taken. */
    private void relax(Place place) {
        double[] normal = new double[6];
        double[] gradient = new double[3];
        for (Spring spring : place.springs) {
            Pose error = errorOf(spring);
            double[][] columns = jacobian(spring, place);
            for (int i = 0, at = 0; i < 3; i++) {
                gradient[i] += product(columns[i], spring.stiffness, error.x(), error.y(), error.theta());
                for (int j = i; j < 3; j++) {
                    normal[at++] += product(columns[i], spring.stiffness, columns[j][0], columns[j][1], columns[j][2]);
                }
            }
        }
        Information.of(normal).toCovariance().ifPresent(c -> {
            Pose old = place.pose;
            double before = energy(place.springs);
            place.pose = new Pose(
                    old.x() - (c.xx() * gradient[0] + c.xy() * gradient[1] + c.xt() * gradient[2]),
                    old.y() - (c.xy() * gradient[0] + c.yy() * gradient[1] + c.yt() * gradient[2]),
                    old.theta() - (c.xt() * gradient[0] + c.yt() * gradient[1] + c.tt() * gradient[2]));
            if (before - energy(place.springs) < 1e-12) {
                place.pose = old;
            }
        });
    }

    /** How the spring's error changes with the x, y and heading of one of its ends. */
    private double[][] jacobian(Spring spring, Place place) {
        double heading = spring.from.pose.theta() + spring.link.pose().theta();
        double sign = place.id == spring.to.id ? 1 : -1;
        double cos = sign * Math.cos(heading);
        double sin = sign * Math.sin(heading);
        double dx = byCompass ? 0 : spring.to.pose.x() - place.pose.x();
        double dy = byCompass ? 0 : spring.to.pose.y() - place.pose.y();
        return new double[][] {{cos, -sin, 0}, {sin, cos, 0}, {sin * dx - cos * dy, cos * dx + sin * dy, sign}};
    }

    private static double product(double[] left, Information matrix, double x, double y, double theta) {
        double sum = 0;
        for (int row = 0; row < 3; row++) {
            sum += left[row] * (matrix.get(row, 0) * x + matrix.get(row, 1) * y + matrix.get(row, 2) * theta);
        }
        return sum;
    }

    private Pose errorOf(Spring spring) {
        Pose error = spring.error();
        return byCompass ? new Pose(error.x(), error.y(), 0) : error;
    }

    private double energy(List<Spring> some) {
        double sum = 0;
        for (Spring spring : some) {
            Pose error = errorOf(spring);
            sum += spring.stiffness.chi2(error.x(), error.y(), error.theta());
        }
        return sum;
    }
}
