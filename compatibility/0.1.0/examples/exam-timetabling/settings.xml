<?xml version="1.0" encoding="UTF-8"?>
<!-- scorer is written as the class IncrementalScoreCalculator. Drools Planner needs a Java class in its place. -->
<!-- phases[0] is written as the class placeExams. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[0] is written as the class relocate. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[1] is written as the class tradePeriods. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[2] is written as the class evict. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[3] is written as the class chainWithRooms. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[4] is written as the class reseat. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[5] is written as the class exchangePeriods. Drools Planner needs a Java class in its place. -->
<!-- phases[1].acceptors[0] (annealing) is left out: Drools Planner has no such setting. -->
<!-- phases[1] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[1].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[2].moves is written as the class relocate. Drools Planner needs a Java class in its place. -->
<!-- phases[2] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[2].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[3].moves is written as the class tradePeriods. Drools Planner needs a Java class in its place. -->
<!-- phases[3] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[3].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[4].moves is written as the class evict. Drools Planner needs a Java class in its place. -->
<!-- phases[4] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[4].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[5].moves is written as the class chainWithRooms. Drools Planner needs a Java class in its place. -->
<!-- phases[5] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[5].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[6].moves is written as the class reseat. Drools Planner needs a Java class in its place. -->
<!-- phases[6] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[6].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[7].moves is written as the class exchangePeriods. Drools Planner needs a Java class in its place. -->
<!-- phases[7] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[7].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[8].moves.entities.sorter is written as the class DifficultyComparator. Drools Planner needs a Java class in its place. -->
<!-- phases[8] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[8].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[9].moves.values.sorter is written as the class StrengthComparator. Drools Planner needs a Java class in its place. -->
<!-- phases[9] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[9].stop.moves is left out: Drools Planner has no such setting. -->
<solver>
  <solutionClass>org.optaplanner.examples.examination.domain.Examination</solutionClass>
  <planningEntityClass>org.optaplanner.examples.examination.domain.Exam</planningEntityClass>
  <scoreDirectorFactory>
    <scoreDefinitionType>HARD_SOFT</scoreDefinitionType>
    <incrementalScoreCalculatorClass>IncrementalScoreCalculator</incrementalScoreCalculatorClass>
    <assertionScoreDirectorFactory>
      <scoreDrl>/org/optaplanner/examples/examination/solver/examinationScoreRules.drl</scoreDrl>
    </assertionScoreDirectorFactory>
  </scoreDirectorFactory>
  <customSolverPhase>
    <customSolverPhaseCommandClass>placeExams</customSolverPhaseCommandClass>
  </customSolverPhase>
  <localSearch>
    <unionMoveSelector>
      <moveIteratorFactory>
        <fixedProbabilityWeight>40</fixedProbabilityWeight>
        <moveIteratorFactoryClass>relocate</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <fixedProbabilityWeight>60</fixedProbabilityWeight>
        <moveIteratorFactoryClass>tradePeriods</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <fixedProbabilityWeight>14</fixedProbabilityWeight>
        <moveIteratorFactoryClass>evict</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <fixedProbabilityWeight>40</fixedProbabilityWeight>
        <moveIteratorFactoryClass>chainWithRooms</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <fixedProbabilityWeight>4</fixedProbabilityWeight>
        <moveIteratorFactoryClass>reseat</moveIteratorFactoryClass>
      </moveIteratorFactory>
      <moveIteratorFactory>
        <fixedProbabilityWeight>24</fixedProbabilityWeight>
        <moveIteratorFactoryClass>exchangePeriods</moveIteratorFactoryClass>
      </moveIteratorFactory>
    </unionMoveSelector>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>relocate</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>tradePeriods</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>evict</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>chainWithRooms</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>reseat</moveIteratorFactoryClass>
    </moveIteratorFactory>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>exchangePeriods</moveIteratorFactoryClass>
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
  <localSearch>
    <changeMoveSelector>
      <valueSelector>
        <variableName>room</variableName>
        <cacheType>PHASE</cacheType>
        <selectionOrder>SORTED</selectionOrder>
        <sorterComparatorClass>StrengthComparator</sorterComparatorClass>
      </valueSelector>
    </changeMoveSelector>
  </localSearch>
</solver>
