<?xml version="1.0" encoding="UTF-8"?>
<!-- scorer is written as the class IncrementalScoreCalculator. Drools Planner needs a Java class in its place. -->
<!-- phases[0] (greedyEdge) is left out: Drools Planner has no such setting. -->
<!-- phases[1].moves.moves[0] (listRuinAndRecreate) is left out: Drools Planner has no such setting. -->
<!-- phases[1].moves.moves[1] (tailSwap) is left out: Drools Planner has no such setting. -->
<!-- phases[1].moves.moves[2] (twoOpt) is left out: Drools Planner has no such setting. -->
<!-- phases[1].moves (union) is left out: Drools Planner has no such setting. -->
<!-- phases[1] has no move selector, which in XML means plain changes and swaps, not the example's moves. -->
<!-- phases[1].acceptors[0] (annealing) is left out: Drools Planner has no such setting. -->
<!-- phases[1] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[1].stop.moves is left out: Drools Planner has no such setting. -->
<solver>
  <solutionClass>org.optaplanner.examples.vehiclerouting.domain.VrpSchedule</solutionClass>
  <planningEntityClass>org.optaplanner.examples.vehiclerouting.domain.VrpCustomer</planningEntityClass>
  <scoreDirectorFactory>
    <scoreDefinitionType>HARD_MEDIUM_SOFT</scoreDefinitionType>
    <incrementalScoreCalculatorClass>IncrementalScoreCalculator</incrementalScoreCalculatorClass>
    <assertionScoreDirectorFactory>
      <scoreDrl>/org/optaplanner/examples/vehiclerouting/solver/vehicleRoutingScoreRules.drl</scoreDrl>
    </assertionScoreDirectorFactory>
  </scoreDirectorFactory>
  <localSearch/>
</solver>
