package org.cairn.api.sensor;

import java.util.List;
import org.cairn.api.geometry.Pose;

/**
 * Beams that each have a mount of their own, as a sonar ring has.
 *
 * @param mounts each transducer in the frame of the robot's base, looking along its x axis
 * @param cone the full opening angle of each, in radians
 */
public record Ring(List<Pose> mounts, double cone) implements Beams {
    public Ring {
        if (mounts.size() > MAX_COUNT) {
            throw new IllegalArgumentException("A scan has at most " + MAX_COUNT + " beams, not " + mounts.size());
        }
        if (!mounts.stream().allMatch(Pose::isFinite) || !(cone >= 0 && cone <= Math.PI)) {
            throw new IllegalArgumentException("A ring's mounts must be finite and its cone between 0 and π");
        }
        mounts = List.copyOf(mounts);
    }

    @Override
    public int count() {
        return mounts.size();
    }

    @Override
    public double originX(int beam) {
        return mounts.get(beam).x();
    }

    @Override
    public double originY(int beam) {
        return mounts.get(beam).y();
    }

    @Override
    public double angle(int beam) {
        return mounts.get(beam).theta();
    }

    @Override
    public double cos(int beam) {
        return Math.cos(angle(beam));
    }

    @Override
    public double sin(int beam) {
        return Math.sin(angle(beam));
    }
}
