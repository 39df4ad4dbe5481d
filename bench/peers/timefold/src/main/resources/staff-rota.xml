<?xml version="1.0" encoding="UTF-8"?>
<solver xmlns="https://timefold.ai/xsd/solver">
  <solutionClass>peers.Rota</solutionClass>
  <entityClass>peers.Rota$Duty</entityClass>
  <scoreDirectorFactory>
    <constraintProviderClass>peers.Rota$Rules</constraintProviderClass>
  </scoreDirectorFactory>
  <constructionHeuristic>
    <constructionHeuristicType>FIRST_FIT</constructionHeuristicType>
  </constructionHeuristic>
  <localSearch>
    <unionMoveSelector>
      <changeMoveSelector/>
      <swapMoveSelector>
        <filterClass>peers.Rota$InLine</filterClass>
      </swapMoveSelector>
    </unionMoveSelector>
    <acceptor>
      <simulatedAnnealingStartingTemperature>150hard/${temperature}soft</simulatedAnnealingStartingTemperature>
    </acceptor>
    <forager><acceptedCountLimit>1</acceptedCountLimit></forager>
  </localSearch>
</solver>
