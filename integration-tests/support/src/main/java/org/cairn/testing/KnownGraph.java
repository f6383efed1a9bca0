package org.cairn.testing;

/** Public pose graphs, each with the lowest χ² known for it, which is not a certified minimum. */
public enum KnownGraph {
    INTEL("intel.g2o", 45.004696),
    MIT("MIT.g2o", 41.163269),
    CSAIL("CSAIL.g2o", 40.555129),
    M3500("M3500.g2o", 137.91295),
    M3500A("M3500a.g2o", 912.11501),
    M3500B("M3500b.g2o", 2054.7159),
    KITTI_00("kitti_00.g2o", 98.322012),
    CITY10000("city10000.g2o", 511.98516),
    AIS2KLINIK("ais2klinik.g2o", 172.81558),
    W10000("w10000.graph", 171545.45);

    private final String fileName;
    private final double bestChi2;

    KnownGraph(String fileName, double bestChi2) {
        this.fileName = fileName;
        this.bestChi2 = bestChi2;
    }

    /** Its path within the shared data. */
    public String file() {
        return "data/graphs/" + fileName;
    }

    public double bestChi2() {
        return bestChi2;
    }

    @Override
    public String toString() {
        return fileName.substring(0, fileName.indexOf('.'));
    }
}
