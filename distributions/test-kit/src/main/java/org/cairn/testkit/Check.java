package org.cairn.testkit;

import org.junit.jupiter.api.function.Executable;

/** One clause of a contract; the claim reads on from the plug-in's id. */
record Check(String claim, Executable body) {}
