<?xml version="1.0" encoding="UTF-8"?>
<!-- scorer is written as the class IncrementalScoreCalculator. Drools Planner needs a Java class in its place. -->
<!-- phases[0] (greedyEdge) is left out: Drools Planner has no such setting. -->
<!-- phases[1].moves (kOpt) is left out: Drools Planner has no such setting. -->
<!-- phases[1] has no move selector, which in XML means plain changes and swaps, not the example's moves. -->
<!-- phases[1].acceptors[0] (annealing) is left out: Drools Planner has no such setting. -->
<!-- phases[1] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[1].stop.moves is left out: Drools Planner has no such setting. -->
<solver>
  <solutionClass>org.optaplanner.examples.tsp.domain.TravelingSalesmanTour</solutionClass>
  <planningEntityClass>org.optaplanner.examples.tsp.domain.Visit</planningEntityClass>
  <scoreDirectorFactory>
    <scoreDefinitionType>SIMPLE</scoreDefinitionType>
    <incrementalScoreCalculatorClass>IncrementalScoreCalculator</incrementalScoreCalculatorClass>
    <assertionScoreDirectorFactory>
      <scoreDrl>/org/optaplanner/examples/tsp/solver/tspScoreRules.drl</scoreDrl>
    </assertionScoreDirectorFactory>
  </scoreDirectorFactory>
  <localSearch/>
</solver>
