<?xml version="1.0" encoding="UTF-8"?>
<!-- scorer is written as the class IncrementalScoreCalculator. Drools Planner needs a Java class in its place. -->
<!-- phases[0].sample is left out: Drools Planner has no such setting. -->
<!-- phases[1].moves.moves[0].inConflict is left out: Drools Planner has no such setting. -->
<!-- phases[1].moves.moves[1].inConflict is left out: Drools Planner has no such setting. -->
<!-- phases[1].moves.moves[2] is written as the class toFreeRow. Drools Planner needs a Java class in its place. -->
<!-- phases[1].acceptors[0] (annealing) is left out: Drools Planner has no such setting. -->
<!-- phases[1] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[1].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[2].moves is written as the class toFreeRow. Drools Planner needs a Java class in its place. -->
<!-- phases[2] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[2].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[3].moves.entities.sorter is written as the class DifficultyComparator. Drools Planner needs a Java class in its place. -->
<!-- phases[3] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[3].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[4].moves.values.sorter is written as the class StrengthComparator. Drools Planner needs a Java class in its place. -->
<!-- phases[4] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[4].stop.moves is left out: Drools Planner has no such setting. -->
<solver>
  <solutionClass>org.optaplanner.examples.nqueens.domain.NQueens</solutionClass>
  <planningEntityClass>org.optaplanner.examples.nqueens.domain.Queen</planningEntityClass>
  <scoreDirectorFactory>
    <scoreDefinitionType>SIMPLE</scoreDefinitionType>
    <incrementalScoreCalculatorClass>IncrementalScoreCalculator</incrementalScoreCalculatorClass>
    <assertionScoreDirectorFactory>
      <scoreDrl>/org/optaplanner/examples/nqueens/solver/nQueensScoreRules.drl</scoreDrl>
    </assertionScoreDirectorFactory>
  </scoreDirectorFactory>
  <constructionHeuristic>
    <constructionHeuristicType>FIRST_FIT</constructionHeuristicType>
    <constructionHeuristicPickEarlyType>FIRST_LAST_STEP_SCORE_EQUAL_OR_IMPROVING</constructionHeuristicPickEarlyType>
  </constructionHeuristic>
  <localSearch>
    <unionMoveSelector>
      <changeMoveSelector/>
      <swapMoveSelector/>
      <moveIteratorFactory>
        <moveIteratorFactoryClass>toFreeRow</moveIteratorFactoryClass>
      </moveIteratorFactory>
    </unionMoveSelector>
  </localSearch>
  <localSearch>
    <moveIteratorFactory>
      <moveIteratorFactoryClass>toFreeRow</moveIteratorFactoryClass>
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
        <cacheType>PHASE</cacheType>
        <selectionOrder>SORTED</selectionOrder>
        <sorterComparatorClass>StrengthComparator</sorterComparatorClass>
      </valueSelector>
    </changeMoveSelector>
  </localSearch>
</solver>
