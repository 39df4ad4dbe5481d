<?xml version="1.0" encoding="UTF-8"?>
<!-- scorer is written as the class IncrementalScoreCalculator. Drools Planner needs a Java class in its place. -->
<!-- judge is written as the class SimpleScoreCalculator. Drools Planner needs a Java class in its place. -->
<!-- phases[1].moves.moves[0].inConflict is left out: Drools Planner has no such setting. -->
<!-- phases[1].moves.moves[1].inConflict is left out: Drools Planner has no such setting. -->
<!-- phases[1].moves.moves[3] (ruinAndRecreate) is left out: Drools Planner has no such setting. -->
<!-- phases[1].acceptors[0] (annealing) is left out: Drools Planner has no such setting. -->
<!-- phases[1] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[1].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[2].moves.entities.sorter is written as the class DifficultyComparator. Drools Planner needs a Java class in its place. -->
<!-- phases[2] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[2].stop.moves is left out: Drools Planner has no such setting. -->
<!-- phases[3].moves.values.sorter is written as the class StrengthComparator. Drools Planner needs a Java class in its place. -->
<!-- phases[3] has no acceptor. Plansmith then anneals, but Drools Planner needs one. -->
<!-- phases[3].stop.moves is left out: Drools Planner has no such setting. -->
<solver>
  <solutionClass>org.optaplanner.examples.cloudbalancing.domain.CloudBalance</solutionClass>
  <planningEntityClass>org.optaplanner.examples.cloudbalancing.domain.CloudProcess</planningEntityClass>
  <scoreDirectorFactory>
    <scoreDefinitionType>HARD_MEDIUM_SOFT</scoreDefinitionType>
    <incrementalScoreCalculatorClass>IncrementalScoreCalculator</incrementalScoreCalculatorClass>
    <assertionScoreDirectorFactory>
      <simpleScoreCalculatorClass>SimpleScoreCalculator</simpleScoreCalculatorClass>
    </assertionScoreDirectorFactory>
  </scoreDirectorFactory>
  <constructionHeuristic>
    <constructionHeuristicType>FIRST_FIT_DECREASING</constructionHeuristicType>
  </constructionHeuristic>
  <localSearch>
    <unionMoveSelector>
      <swapMoveSelector>
        <fixedProbabilityWeight>60</fixedProbabilityWeight>
      </swapMoveSelector>
      <changeMoveSelector>
        <fixedProbabilityWeight>30</fixedProbabilityWeight>
      </changeMoveSelector>
      <pillarSwapMoveSelector>
        <fixedProbabilityWeight>5</fixedProbabilityWeight>
      </pillarSwapMoveSelector>
    </unionMoveSelector>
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
