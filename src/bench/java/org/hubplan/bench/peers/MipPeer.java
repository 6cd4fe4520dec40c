package org.hubplan.bench.peers;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The integer programming solvers of OR-Tools, with their default settings and no tolerated gap. */
enum MipPeer implements Peer {
    HIGHS("HiGHS", MPModelRequest.SolverType.HIGHS_MIXED_INTEGER_PROGRAMMING),
    SCIP("SCIP", MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING),
    CP_SAT("CP-SAT", MPModelRequest.SolverType.SAT_INTEGER_PROGRAMMING);

    /** With fewer workers CP-SAT leaves out much of its portfolio, so it gets these even on two cores. */
    private static final int LEAST_SAT_WORKERS = 8;

    private static final Set<MPSolverResponseStatus> FAULTS = EnumSet.of(
            MPSolverResponseStatus.MPSOLVER_ABNORMAL,
            MPSolverResponseStatus.MPSOLVER_MODEL_INVALID,
            MPSolverResponseStatus.MPSOLVER_MODEL_INVALID_SOLVER_PARAMETERS,
            MPSolverResponseStatus.MPSOLVER_SOLVER_TYPE_UNAVAILABLE);

    private final String title;
    private final MPModelRequest.SolverType type;

    MipPeer(String title, MPModelRequest.SolverType type) {
        this.title = title;
        this.type = type;
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public boolean canProve() {
        return true;
    }

    @Override
    public Attempt solve(LinkSet links, double seconds, int threads) throws IOException {
        Loader.loadNativeLibraries();
        TextbookModel model = new TextbookModel(links);
        Path solutionFile = Files.createTempFile("highs", ".sol");
        try {
            MPModelRequest request = MPModelRequest.newBuilder()
                    .setModel(model.proto())
                    .setSolverType(type)
                    .setSolverTimeLimitSeconds(seconds)
                    .setSolverSpecificParameters(parameters(threads, solutionFile))
                    .build();
            long start = System.nanoTime();
            MPSolutionResponse response = MPSolver.solveWithProto(request);
            double elapsed = (System.nanoTime() - start) / 1e9;
            if (FAULTS.contains(response.getStatus())) {
                throw new IllegalStateException(title + ": " + response.getStatus() + " " + response.getStatusStr());
            }
            if (this == HIGHS) {
                List<String> report = Files.readAllLines(solutionFile);
                return new Attempt(
                        model.plan(highsValues(report)), report.get(1).equals("Optimal"), elapsed);
            }
            boolean optimal = response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL;
            return new Attempt(model.plan(response.getVariableValueList()), optimal, elapsed);
        } finally {
            Files.delete(solutionFile);
        }
    }

    private String parameters(int threads, Path solutionFile) {
        return switch (this) {
            case HIGHS ->
                "output_flag=false,mip_rel_gap=0,threads=%d,write_solution_to_file=true,solution_file=%s"
                        .formatted(threads, solutionFile);
            case SCIP -> "limits/gap = 0";
            case CP_SAT -> "num_workers: " + Math.max(LEAST_SAT_WORKERS, threads);
        };
    }

    /**
     * OR-Tools drops the status and the plan whenever HiGHS ends with a warning, as it does at its time limit. So both
     * are read from HiGHS's own file, whose second line is the status.
     */
    private static List<Double> highsValues(List<String> lines) {
        int section = lines.indexOf("# Primal solution values");
        if (section < 0) {
            throw new IllegalStateException("HiGHS wrote no solution file, which must not count as a loss for it");
        }
        if (!lines.get(section + 1).equals("Feasible")) {
            return List.of();
        }
        return lines.stream()
                .dropWhile(line -> !line.startsWith("# Columns"))
                .skip(1)
                .takeWhile(line -> !line.startsWith("#"))
                .map(line -> Double.valueOf(line.split(" ")[1]))
                .toList();
    }
}
