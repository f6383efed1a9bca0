package org.cairn.lib.ros;

import org.cairn.api.geometry.Pose;

/** Where one frame stands in another, in space: metres, and a unit quaternion. */
public record Transform(double x, double y, double z, double qx, double qy, double qz, double qw) {
    public static final Transform IDENTITY = new Transform(0, 0, 0, 0, 0, 0, 1);

    public static Transform of(Pose pose) {
        return new Transform(pose.x(), pose.y(), 0, 0, 0, Math.sin(pose.theta() / 2), Math.cos(pose.theta() / 2));
    }

    /** Turned about the fixed axes x, y and z in that order, as in URDF; radians. */
    public static Transform ofAngles(double x, double y, double z, double roll, double pitch, double yaw) {
        return new Transform(x, y, z, 0, 0, Math.sin(yaw / 2), Math.cos(yaw / 2))
                .compose(new Transform(0, 0, 0, 0, Math.sin(pitch / 2), 0, Math.cos(pitch / 2)))
                .compose(new Transform(0, 0, 0, Math.sin(roll / 2), 0, 0, Math.cos(roll / 2)));
    }

    /** The roll and pitch alone. */
    Transform tilt() {
        return of(new Pose(0, 0, -planar().theta())).compose(new Transform(0, 0, 0, qx, qy, qz, qw));
    }

    /** The same with a quaternion of length one; not finite if the quaternion is zero, as an unset one is. */
    public Transform normalised() {
        double norm = Math.sqrt(qx * qx + qy * qy + qz * qz + qw * qw);
        return new Transform(x, y, z, qx / norm, qy / norm, qz / norm, qw / norm);
    }

    public Transform compose(Transform local) {
        double crossX = 2 * (qy * local.z - qz * local.y);
        double crossY = 2 * (qz * local.x - qx * local.z);
        double crossZ = 2 * (qx * local.y - qy * local.x);
        return new Transform(
                x + local.x + qw * crossX + qy * crossZ - qz * crossY,
                y + local.y + qw * crossY + qz * crossX - qx * crossZ,
                z + local.z + qw * crossZ + qx * crossY - qy * crossX,
                qw * local.qx + qx * local.qw + qy * local.qz - qz * local.qy,
                qw * local.qy - qx * local.qz + qy * local.qw + qz * local.qx,
                qw * local.qz + qx * local.qy - qy * local.qx + qz * local.qw,
                qw * local.qw - qx * local.qx - qy * local.qy - qz * local.qz);
    }

    public Transform inverse() {
        return new Transform(0, 0, 0, -qx, -qy, -qz, qw).compose(new Transform(-x, -y, -z, 0, 0, 0, 1));
    }

    /** As seen from above: the position, and the direction of the x axis. */
    public Pose planar() {
        return new Pose(x, y, Math.atan2(2 * (qx * qy + qz * qw), 1 - 2 * (qy * qy + qz * qz)));
    }

    /** The height of the z axis: 1 upright, 0 on its side, -1 upside down. */
    public double uprightness() {
        return 1 - 2 * (qx * qx + qy * qy);
    }

    public boolean isFinite() {
        return Double.isFinite(x + y + z + qx + qy + qz + qw);
    }
}
