<?xml version="1.0" encoding="UTF-8"?>
<!-- scorer is written as the class IncrementalScoreCalculator. Drools Planner needs a Java class in its place. -->
<!-- phases[0] is written as the class circleMethod. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[2] is written as the class partialSwapTeams. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[3] is written as the class swapRounds. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[4] is written as the class swapTeams. Drools Planner needs a Java class in its place. -->
<!-- phases[1].acceptors[0] (annealing) is left out: Drools Planner has no such setting. -->
<!-- phases[1] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[1].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[2] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[2].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[3] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[3].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[4].moves is written as the class partialSwapTeams. Drools Planner needs a Java class in its place. -->
<!-- phases[4] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[4].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[5].moves is written as the class swapRounds. Drools Planner needs a Java class in its place. -->
<!-- phases[5] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[5].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[6].moves is written as the class swapTeams. Drools Planner needs a Java class in its place. -->
<!-- phases[6] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[6].stop.moves is left out: Drools Planner has no such setting. -->
<solver>
  <solutionClass>org.optaplanner.examples.travelingtournament.domain.TravelingTournament</solutionClass>
  <planningEntityClass>org.optaplanner.examples.travelingtournament.domain.Match</planningEntityClass>
  <scoreDirectorFactory>
    <scoreDefinitionType>HARD_SOFT</scoreDefinitionType>
    <incrementalScoreCalculatorClass>IncrementalScoreCalculator</incrementalScoreCalculatorClass>
    <assertionScoreDirectorFactory>
      <scoreDrl>/org/optaplanner/examples/travelingtournament/solver/travelingTournamentScoreRules.drl</scoreDrl>
    </assertionScoreDirectorFactory>
  </scoreDirectorFactory>
  <customSolverPhase>
    <customSolverPhaseCommandClass>circleMethod</customSolverPhaseCommandClass>
  </customSolverPhase>
  <localSearch>
    <unionMoveSelector>
      <swapMoveSelector>
        <fixedProbabilityWeight>20</fixedProbabilityWeight>
        <filterClass>org.optaplanner.examples.travelingtournament.solver.move.factory.InverseMatchSwapMoveFilter</filterClass>
      </swapMoveSelector>
      <moveListFactory>
        <fixedProbabilityWeight>30</fixedProbabilityWeight>
        <moveListFactoryClass>org.optaplanner.examples.travelingtournament.solver.move.factory.MatchChainRotationsMoveFactory</moveListFactoryClass>
      </moveListFactory>
      <moveIteratorFactory>
        <fixedProbabilityWeight>49</fixedProbabilityWeight>
        <moveIteratorFactoryClass>partialSwapTeams</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <fixedProbabilityWeight>0.3</fixedProbabilityWeight>
        <moveIteratorFactoryClass>swapRounds</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <fixedProbabilityWeight>0.3</fixedProbabilityWeight>
        <moveIteratorFactoryClass>swapTeams</moveIteratorFactoryClass>
      </moveIteratorFactory>
    </unionMoveSelector>
  </localSearch>
  <localSearch>
    <swapMoveSelector>
      <filterClass>org.optaplanner.examples.travelingtournament.solver.move.factory.InverseMatchSwapMoveFilter</filterClass>
    </swapMoveSelector>
  </localSearch>
  <localSearch>
    <moveListFactory>
      <moveListFactoryClass>org.optaplanner.examples.travelingtournament.solver.move.factory.MatchChainRotationsMoveFactory</moveListFactoryClass>
    </moveListFactory>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>partialSwapTeams</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>swapRounds</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>swapTeams</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
</solver>
