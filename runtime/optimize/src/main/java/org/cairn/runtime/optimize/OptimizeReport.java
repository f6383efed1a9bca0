package org.cairn.runtime.optimize;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.cairn.formats.posegraph.PoseGraphFile;

/**
 * What {@code optimize} says of its work.
 *
 * @param initialChi2 the cost of all edges at the file's estimates
 * @param startChi2 the cost of the edges that were not set aside, where the back-end's solve began
 * @param chi2 the cost of the edges that were not set aside, at the solution
 * @param solveMilliseconds for each repeat, the time of everything between reading and writing
 */
record OptimizeReport(
        double initialChi2,
        double startChi2,
        double chi2,
        int iterations,
        boolean converged,
        double[] solveMilliseconds,
        List<PoseGraphFile.Edge> setAside,
        List<String> warnings) {
    private static final int MAX_PRINTED = 10;

    static OptimizeReport of(
            PoseGraphFile file, Optimization.Result result, double[] solveMilliseconds, List<String> warnings) {
        List<PoseGraphFile.Edge> setAside = result.view().constraints().stream()
                .filter(constraint -> !constraint.enabled())
                .map(constraint -> file.edge(constraint.id()))
                .toList();
        return new OptimizeReport(
                file.view().chi2(),
                result.start().chi2(),
                result.view().chi2(),
                result.iterations(),
                result.converged(),
                solveMilliseconds,
                setAside,
                warnings);
    }

    void print(PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "chi2 %.8g -> %.8g in %d %s and %.1f ms; %s%n",
                initialChi2,
                chi2,
                iterations,
                iterations == 1 ? "iteration" : "iterations",
                solveMilliseconds[solveMilliseconds.length - 1],
                converged ? "converged" : "stopped before converging");
        out.printf(Locale.ROOT, "chi2 was %.8g after initialisation, before those iterations%n", startChi2);
        for (PoseGraphFile.Edge edge : setAside.subList(0, Math.min(MAX_PRINTED, setAside.size()))) {
            out.println("Set aside the closure from " + edge.from() + " to " + edge.to() + " on line " + edge.line());
        }
        if (setAside.size() > MAX_PRINTED) {
            out.println("... and " + (setAside.size() - MAX_PRINTED) + " more, marked \"# set aside:\" in the output");
        }
    }

    void writeJson(OutputStream out) throws IOException {
        try (JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeNumberField("chi2_initial", initialChi2);
            json.writeNumberField("chi2_start", startChi2);
            json.writeNumberField("chi2", chi2);
            json.writeNumberField("iterations", iterations);
            json.writeBooleanField("converged", converged);
            json.writeFieldName("solve_ms");
            json.writeArray(solveMilliseconds, 0, solveMilliseconds.length);
            json.writeArrayFieldStart("set_aside");
            for (PoseGraphFile.Edge edge : setAside) {
                json.writeStartObject();
                json.writeNumberField("line", edge.line());
                json.writeNumberField("from", edge.from());
                json.writeNumberField("to", edge.to());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeFieldName("warnings");
            json.writeArray(warnings.toArray(new String[0]), 0, warnings.size());
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }
}
