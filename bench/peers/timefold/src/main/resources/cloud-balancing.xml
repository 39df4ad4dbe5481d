<?xml version="1.0" encoding="UTF-8"?>
<solver xmlns="https://timefold.ai/xsd/solver">
  <solutionClass>peers.Cloud</solutionClass>
  <entityClass>peers.Cloud$Process</entityClass>
  <scoreDirectorFactory>
    <constraintProviderClass>peers.Cloud$Rules</constraintProviderClass>
  </scoreDirectorFactory>
  <!-- The largest process first, on the first computer with room, in order of the price of capacity. -->
  <constructionHeuristic>
    <constructionHeuristicType>WEAKEST_FIT_DECREASING</constructionHeuristicType>
    <forager><pickEarlyType>FIRST_FEASIBLE_SCORE_OR_NON_DETERIORATING_HARD</pickEarlyType></forager>
  </constructionHeuristic>
  <!-- Pillars are rebuilt at every step, so a small share of them costs nearly as much as a large one. -->
  <localSearch>
    <unionMoveSelector>
      <changeMoveSelector><fixedProbabilityWeight>1</fixedProbabilityWeight></changeMoveSelector>
      <swapMoveSelector><fixedProbabilityWeight>1</fixedProbabilityWeight></swapMoveSelector>
      <pillarChangeMoveSelector><fixedProbabilityWeight>3</fixedProbabilityWeight></pillarChangeMoveSelector>
      <pillarSwapMoveSelector><fixedProbabilityWeight>3</fixedProbabilityWeight></pillarSwapMoveSelector>
    </unionMoveSelector>
    <acceptor><simulatedAnnealingStartingTemperature>0hard/${temperature}soft</simulatedAnnealingStartingTemperature></acceptor>
    <forager><acceptedCountLimit>1</acceptedCountLimit></forager>
  </localSearch>
</solver>
