package peers;

import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import ai.timefold.solver.core.impl.localsearch.scope.LocalSearchPhaseScope;
import ai.timefold.solver.core.impl.phase.event.PhaseLifecycleListenerAdapter;
import ai.timefold.solver.core.impl.phase.scope.AbstractPhaseScope;
import ai.timefold.solver.core.impl.solver.DefaultSolver;
import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;

/** Answers each line of standard input, a request, with a line of standard output. See protocol.ts. */
public final class Main {
  private static final Gson GSON = new Gson();

  record Request(String example, JsonObject problem, long seed, double seconds, boolean sameMoves) {}

  record Answer(String plan, long hard, long soft, double seconds, long moves, double searchSeconds) {}

  public static void main(String[] arguments) throws IOException {
    boolean tuned = arguments[0].equals("tuned");
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    for (String line; (line = in.readLine()) != null; ) {
      out.println(GSON.toJson(solve(GSON.fromJson(line, Request.class), tuned)));
    }
  }

  private static Answer solve(Request request, boolean tuned) throws IOException {
    Plan problem = read(request.example(), request.problem());
    var solver = (DefaultSolver<Plan>) SolverFactory.<Plan>create(configure(request, problem, tuned)).buildSolver();
    var search = new SearchMeter();
    solver.addPhaseLifecycleListener(search);
    System.gc();
    long started = System.nanoTime();
    Plan best = solver.solve(problem);
    double seconds = (System.nanoTime() - started) / 1e9;
    var score = best.getScore();
    return new Answer(best.write(), best.hard(), -score.softScore(), seconds, search.moves, search.nanos / 1e9);
  }

  private static Plan read(String example, JsonObject problem) {
    return switch (example) {
      case "cloud-balancing" -> new Cloud(GSON.fromJson(problem, Cloud.Input.class));
      case "course-timetabling" -> new Timetable(GSON.fromJson(problem, Timetable.Input.class));
      case "n-queens" -> new Board(GSON.fromJson(problem, Board.Input.class));
      case "vehicle-routing" -> new Deliveries(GSON.fromJson(problem, Deliveries.Input.class));
      case "staff-rota" -> new Rota(GSON.fromJson(problem, Rota.Input.class));
      default -> throw new IllegalArgumentException("There is no Timefold model of " + example + ".");
    };
  }

  private static SolverConfig configure(Request request, Plan problem, boolean tuned) throws IOException {
    SolverConfig config = load(request.example(), problem);
    // With no phases, Timefold chooses its own.
    if (!tuned) config.setPhaseConfigList(null);
    if (request.sameMoves()) {
      String name = problem instanceof Deliveries ? "same-list-moves" : "same-moves";
      config.setPhaseConfigList(load(name, problem).getPhaseConfigList());
    }
    return config
        .withEnvironmentMode(EnvironmentMode.NO_ASSERT)
        .withRandomSeed(request.seed())
        .withTerminationConfig(
            new TerminationConfig()
                .withMillisecondsSpentLimit(Math.round(1000 * request.seconds()))
                .withBestScoreLimit(problem instanceof Board ? "0hard/0soft" : null));
  }

  private static SolverConfig load(String name, Plan problem) throws IOException {
    try (var stream = Main.class.getResourceAsStream("/" + name + ".xml")) {
      String xml = new String(stream.readAllBytes(), StandardCharsets.UTF_8);
      return SolverConfig.createFromXmlReader(
          new StringReader(xml.replace("${temperature}", Long.toString(problem.temperature()))));
    }
  }

  /** Counts the moves and the time of local search, leaving construction out. */
  private static final class SearchMeter extends PhaseLifecycleListenerAdapter<Plan> {
    long moves;
    long nanos;

    @Override
    public void phaseStarted(AbstractPhaseScope<Plan> phase) {
      add(phase, -1);
    }

    @Override
    public void phaseEnded(AbstractPhaseScope<Plan> phase) {
      add(phase, 1);
    }

    private void add(AbstractPhaseScope<Plan> phase, int sign) {
      if (!(phase instanceof LocalSearchPhaseScope)) return;
      moves += sign * phase.getSolverScope().getMoveEvaluationCount();
      nanos += sign * System.nanoTime();
    }
  }
}
