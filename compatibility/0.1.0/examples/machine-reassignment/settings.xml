<?xml version="1.0" encoding="UTF-8"?>
<!-- scorer is written as the class IncrementalScoreCalculator. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[0] is written as the class shift. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[1] is written as the class exchange. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[2] is written as the class oneForTwo. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[3] is written as the class goHome. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[4] is written as the class makeRoom. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[5].inConflict is left out: Drools Planner has no such setting. -->
<!-- phases[1].acceptors[0] (annealing) is left out: Drools Planner has no such setting. -->
<!-- phases[1] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[1].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[2].moves is written as the class shift. Drools Planner needs a Java class in its place. -->
<!-- phases[2] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[2].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[3].moves is written as the class exchange. Drools Planner needs a Java class in its place. -->
<!-- phases[3] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[3].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[4].moves is written as the class oneForTwo. Drools Planner needs a Java class in its place. -->
<!-- phases[4] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[4].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[5].moves is written as the class goHome. Drools Planner needs a Java class in its place. -->
<!-- phases[5] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[5].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[6].moves is written as the class makeRoom. Drools Planner needs a Java class in its place. -->
<!-- phases[6] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[6].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[7].moves.entities.sorter is written as the class DifficultyComparator. Drools Planner needs a Java class in its place. -->
<!-- phases[7] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[7].stop.moves is left out: Drools Planner has no such setting. -->
<solver>
  <solutionClass>org.optaplanner.examples.machinereassignment.domain.MachineReassignment</solutionClass>
  <planningEntityClass>org.optaplanner.examples.machinereassignment.domain.MrProcessAssignment</planningEntityClass>
  <scoreDirectorFactory>
    <scoreDefinitionType>HARD_SOFT</scoreDefinitionType>
    <incrementalScoreCalculatorClass>IncrementalScoreCalculator</incrementalScoreCalculatorClass>
    <assertionScoreDirectorFactory>
      <scoreDrl>/org/optaplanner/examples/machinereassignment/solver/machineReassignmentScoreRules.drl</scoreDrl>
    </assertionScoreDirectorFactory>
  </scoreDirectorFactory>
  <constructionHeuristic>
    <constructionHeuristicType>FIRST_FIT_DECREASING</constructionHeuristicType>
  </constructionHeuristic>
  <localSearch>
    <unionMoveSelector>
      <moveIteratorFactory>
        <fixedProbabilityWeight>20</fixedProbabilityWeight>
        <moveIteratorFactoryClass>shift</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <fixedProbabilityWeight>55</fixedProbabilityWeight>
        <moveIteratorFactoryClass>exchange</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <fixedProbabilityWeight>15</fixedProbabilityWeight>
        <moveIteratorFactoryClass>oneForTwo</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <fixedProbabilityWeight>90</fixedProbabilityWeight>
        <moveIteratorFactoryClass>goHome</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <fixedProbabilityWeight>20</fixedProbabilityWeight>
        <moveIteratorFactoryClass>makeRoom</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <changeMoveSelector>
        <fixedProbabilityWeight>1</fixedProbabilityWeight>
      </changeMoveSelector>
    </unionMoveSelector>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>shift</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>exchange</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>oneForTwo</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>goHome</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>makeRoom</moveIteratorFactoryClass>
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
