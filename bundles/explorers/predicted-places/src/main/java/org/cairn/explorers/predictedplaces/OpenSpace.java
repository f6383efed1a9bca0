package org.cairn.explorers.predictedplaces;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cairn.api.geometry.Pose;
import org.cairn.api.map.MapView;
import org.cairn.api.sensor.Scan;

/** How far a round robot could drive from one scan's pose in each direction, by the returns of the scans that led there. */
final class OpenSpace {
    /** Enough to remember what a scanner that looks ahead has just passed. */
    private static final int LASER_VIEWS = 12;

    /** An echo may come from anywhere across its cone, so many of them would close every door. */
    private static final int SONAR_VIEWS = 3;

    /** Views are this far apart, with a radian counted as a metre. */
    private static final double VIEW_STEP_METRES = 0.25;

    private static final int MOST_SCANS_BACK = 500;

    private final double radius;
    private final List<Pose> returns = new ArrayList<>();

    OpenSpace(MapView view, int index, double radius, double reach) {
        this.radius = radius;
        Pose here = view.scanPose(index);
        Map<String, Pose> lastViews = new HashMap<>();
        int views = view.scan(index).sweep().finder().beams().cone() > 0 ? SONAR_VIEWS : LASER_VIEWS;
        int first = Math.max(
                index - MOST_SCANS_BACK,
                view.recordings().get(view.scan(index).recording()).firstScan());
        for (int earlier = index, taken = 0;
                earlier >= first && taken < views * Math.max(1, lastViews.size());
                earlier--) {
            Scan scan = view.scan(earlier);
            Pose pose = view.scanPose(earlier);
            Pose last = lastViews.get(scan.sweep().finder().name());
            if (last == null
                    || last.distanceTo(pose) + Math.abs(last.between(pose).theta()) >= VIEW_STEP_METRES) {
                lastViews.put(scan.sweep().finder().name(), pose);
                taken++;
                add(scan, new Pose(pose.x() - here.x(), pose.y() - here.y(), pose.theta()), reach + radius);
            }
        }
    }

    /** Metres until it would touch a return. What no beam has covered counts as open, and driving there will tell. */
    double along(double direction) {
        double cos = Math.cos(direction);
        double sin = Math.sin(direction);
        double free = Double.POSITIVE_INFINITY;
        for (Pose point : returns) {
            double ahead = cos * point.x() + sin * point.y();
            double aside = cos * point.y() - sin * point.x();
            if (ahead > 0 && Math.abs(aside) < radius) {
                free = Math.min(free, ahead - Math.sqrt(radius * radius - aside * aside));
            }
        }
        return free;
    }

    private void add(Scan scan, Pose pose, double reach) {
        for (int beam = 0; beam < scan.beamCount(); beam++) {
            if (scan.range(beam) < reach + pose.length() + radius) {
                Pose point = pose.compose(new Pose(scan.x(beam, scan.range(beam)), scan.y(beam, scan.range(beam)), 0));
                if (point.length() < reach) {
                    returns.add(point);
                }
            }
        }
    }
}
