package org.cairn.runtime.launcher;

/**
 * Loads the incubating Vector API the way the JDK loads modules for agents. Naming it in {@code --add-modules}
 * would print a warning at every start and discard the archived module graph.
 */
final class VectorModule {
    /** The name of the module, and of its one package. */
    static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** Returns whether the module is usable; where it is not, bundles use their scalar code. */
    static boolean load() {
        // Without the optimising compiler, vectors are objects and far slower than scalar code.
        if (System.getProperty("java.vm.info", "").contains("emulated-client")) {
            return false;
        }
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
