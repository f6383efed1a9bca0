package org.cairn.frontends.compassrelaxation;

import org.cairn.api.geometry.Covariance;
import org.cairn.api.geometry.Information;

/**
 * A loop that is made of the same mix of links as the whole map.
 *
 * @param misclosure S: its covariance, in the map's frame
 * @param lever the mean square by which a turn of a link moves the loop's end along one axis
 */
record TypicalLoop(Covariance misclosure, double lever, boolean byCompass) {
    /** From the links' summed covariances and lengths. With a compass the headings absorb nothing. */
    static TypicalLoop of(Covariance total, double metres, int loops, boolean byCompass) {
        double radius = byCompass ? 0 : metres / loops / (2 * Math.PI);
        double lever = radius * radius / 2;
        double swing = lever * total.tt();
        Covariance all = new Covariance(total.xx() + swing, total.xy(), 0, total.yy() + swing, 0, total.tt());
        return new TypicalLoop(all.times(1.0 / loops), lever, byCompass);
    }

    /** C·S⁻¹·C: the expected products of what relaxation leaves on a link of covariance C that points to a bearing. */
    Products expected(Covariance c, double bearing) {
        Information inverse = misclosure.rotated(-bearing).toInformation();
        double turnShare = byCompass ? 0 : inverse.get(2, 2) + lever * (inverse.get(0, 0) + inverse.get(1, 1));
        return new Products(
                product(c.xx(), c.xy(), inverse, c.xx(), c.xy()),
                product(c.xx(), c.xy(), inverse, c.xy(), c.yy()),
                product(c.xy(), c.yy(), inverse, c.xy(), c.yy()),
                c.tt() * turnShare * c.tt());
    }

    private static double product(double ax, double ay, Information w, double bx, double by) {
        return ax * (w.get(0, 0) * bx + w.get(0, 1) * by) + ay * (w.get(0, 1) * bx + w.get(1, 1) * by);
    }
}
