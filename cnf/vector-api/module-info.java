/**
 * Stands in, at compile time, for the descriptor of the JDK's module. That one is marked as incubating, which gives a
 * warning that javac 17 cannot turn off, and warnings fail this build.
 */
module jdk.incubator.vector {
    exports jdk.incubator.vector;
}
