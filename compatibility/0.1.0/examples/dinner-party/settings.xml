<?xml version="1.0" encoding="UTF-8"?>
<!-- phases[0] is written as the class seatAlternately. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[0] is written as the class swapWithinGender. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[1] is written as the class fetchProfession. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[2].inConflict is left out: Drools Planner has no such setting. -->
<!-- phases[1].acceptors[0] (annealing) is left out: Drools Planner has no such setting. -->
<!-- phases[1] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[1].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[2].moves is written as the class swapWithinGender. Drools Planner needs a Java class in its place. -->
<!-- phases[2] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[2].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[3].moves is written as the class fetchProfession. Drools Planner needs a Java class in its place. -->
<!-- phases[3] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[3].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[4] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[4].stop.moves is left out: Drools Planner has no such setting. -->
<solver>
  <solutionClass>org.optaplanner.examples.manners2009.domain.Manners2009</solutionClass>
  <planningEntityClass>org.optaplanner.examples.manners2009.domain.SeatDesignation</planningEntityClass>
  <scoreDirectorFactory>
    <scoreDefinitionType>SIMPLE</scoreDefinitionType>
    <scoreDrl>/org/optaplanner/examples/manners2009/solver/manners2009ScoreRules.drl</scoreDrl>
    <assertionScoreDirectorFactory>
      <scoreDrl>/org/optaplanner/examples/manners2009/solver/manners2009ScoreRules.drl</scoreDrl>
    </assertionScoreDirectorFactory>
  </scoreDirectorFactory>
  <customSolverPhase>
    <customSolverPhaseCommandClass>seatAlternately</customSolverPhaseCommandClass>
  </customSolverPhase>
  <localSearch>
    <unionMoveSelector>
      <moveIteratorFactory>
        <fixedProbabilityWeight>6</fixedProbabilityWeight>
        <moveIteratorFactoryClass>swapWithinGender</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <fixedProbabilityWeight>3</fixedProbabilityWeight>
        <moveIteratorFactoryClass>fetchProfession</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <swapMoveSelector>
        <fixedProbabilityWeight>1</fixedProbabilityWeight>
      </swapMoveSelector>
    </unionMoveSelector>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>swapWithinGender</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>fetchProfession</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
  <localSearch>
    <swapMoveSelector>
      <filterClass>org.optaplanner.examples.manners2009.solver.move.factory.DifferentGenderSwapMoveFilter</filterClass>
    </swapMoveSelector>
  </localSearch>
</solver>
