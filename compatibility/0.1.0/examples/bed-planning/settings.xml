<?xml version="1.0" encoding="UTF-8"?>
<!-- scorer is written as the class IncrementalScoreCalculator. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[0] is written as the class tradeNights. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[2].inConflict is left out: Drools Planner has no such setting. -->
<!-- phases[1].acceptors[0] (annealing) is left out: Drools Planner has no such setting. -->
<!-- phases[1] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[1].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[2].moves is written as the class tradeNights. Drools Planner needs a Java class in its place. -->
<!-- phases[2] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[2].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[3].moves.entities.sorter is written as the class DifficultyComparator. Drools Planner needs a Java class in its place. -->
<!-- phases[3] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[3].stop.moves is left out: Drools Planner has no such setting. -->
<solver>
  <solutionClass>org.optaplanner.examples.pas.domain.PatientAdmissionSchedule</solutionClass>
  <planningEntityClass>org.optaplanner.examples.pas.domain.BedDesignation</planningEntityClass>
  <scoreDirectorFactory>
    <scoreDefinitionType>HARD_SOFT</scoreDefinitionType>
    <incrementalScoreCalculatorClass>IncrementalScoreCalculator</incrementalScoreCalculatorClass>
    <assertionScoreDirectorFactory>
      <scoreDrl>/org/optaplanner/examples/pas/solver/patientAdmissionScheduleBaseScoreRules.drl</scoreDrl>
    </assertionScoreDirectorFactory>
  </scoreDirectorFactory>
  <constructionHeuristic>
    <constructionHeuristicType>FIRST_FIT_DECREASING</constructionHeuristicType>
  </constructionHeuristic>
  <localSearch>
    <unionMoveSelector>
      <moveIteratorFactory>
        <fixedProbabilityWeight>100</fixedProbabilityWeight>
        <moveIteratorFactoryClass>tradeNights</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveListFactory>
        <fixedProbabilityWeight>0</fixedProbabilityWeight>
        <moveListFactoryClass>org.optaplanner.examples.pas.solver.move.factory.BedDesignationPillarPartSwapMoveFactory</moveListFactoryClass>
      </moveListFactory>
      <changeMoveSelector>
        <fixedProbabilityWeight>0.3</fixedProbabilityWeight>
      </changeMoveSelector>
    </unionMoveSelector>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>tradeNights</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
  <localSearch>
    <changeMoveSelector>
      <entitySelector>
        <cacheType>PHASE</cacheType>
        <selectionOrder>SORTED</selectionOrder>
        <sorterComparatorClass>DifficultyComparator</sorterComparatorClass>
      </entitySelector>
    </changeMoveSelector>
  </localSearch>
</solver>
