package peers;

import static ai.timefold.solver.core.api.score.stream.ConstraintCollectors.count;
import static ai.timefold.solver.core.api.score.stream.ConstraintCollectors.countDistinct;
import static ai.timefold.solver.core.api.score.stream.ConstraintCollectors.sum;
import static ai.timefold.solver.core.api.score.stream.ConstraintCollectors.toConsecutiveSequences;
import static ai.timefold.solver.core.api.score.stream.Joiners.equal;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.solution.cloner.SolutionCloner;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningVariable;
import ai.timefold.solver.core.api.score.HardSoftScore;
import ai.timefold.solver.core.api.score.stream.Constraint;
import ai.timefold.solver.core.api.score.stream.ConstraintFactory;
import ai.timefold.solver.core.api.score.stream.ConstraintProvider;
import ai.timefold.solver.core.api.score.stream.common.SequenceChain;
import ai.timefold.solver.core.impl.heuristic.selector.common.decorator.SelectionFilter;
import ai.timefold.solver.core.impl.score.director.ScoreDirector;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

@PlanningSolution(solutionCloner = Rota.Cloner.class)
public class Rota implements Plan {
  /** In the search, one breach weighs as much as a shift's minutes. */
  private static final int BREACH = 480;

  private static final HardSoftScore ONE_BREACH = HardSoftScore.ofHard(BREACH);

  record Input(int days, List<Shift> shifts, List<Person> people, List<Need> needs) {}

  record Cell(boolean away, int[] costs, Integer shift) {}

  public static class Shift {
    String name;
    int minutes;
    List<Integer> banned;
    transient int index;
  }

  public static class Person {
    String name;
    int leastMinutes, mostMinutes, mostDays, leastDays, leastDaysOff, mostWeekends;
    int[] most;
    List<Cell> cells;
  }

  public static class Need {
    int day, shift, least, tooFew, tooMany;

    int cost(long found) {
      return (int) (found < least ? (least - found) * tooFew : (found - least) * tooMany);
    }
  }

  @PlanningEntity
  public static class Duty {
    Person person;
    int day;
    /** By shift. */
    Need[] needs;

    @ValueRangeProvider private List<Shift> choices;
    @PlanningVariable private Shift shift;

    boolean works() {
      return shift.minutes > 0;
    }

    public List<Shift> getChoices() {
      return choices;
    }

    public Shift getShift() {
      return shift;
    }

    public void setShift(Shift shift) {
      this.shift = shift;
    }
  }

  public static class Cloner implements SolutionCloner<Rota> {
    @Override
    public Rota cloneSolution(Rota original) {
      var clone = new Rota();
      clone.score = original.score;
      for (Duty duty : original.duties) {
        var copy = new Duty();
        copy.person = duty.person;
        copy.day = duty.day;
        copy.needs = duty.needs;
        copy.choices = duty.choices;
        copy.shift = duty.shift;
        clone.duties.add(copy);
      }
      return clone;
    }
  }

  /** A swap within a day keeps the cover, and one within a person the hours. The move's class differs by version. */
  public static class InLine implements SelectionFilter<Rota, Object> {
    private Method entities;

    @Override
    public boolean accept(ScoreDirector<Rota> director, Object move) {
      try {
        if (entities == null) entities = move.getClass().getMethod("getPlanningEntities");
        var both = ((Collection<?>) entities.invoke(move)).iterator();
        Duty left = (Duty) both.next();
        Duty right = both.hasNext() ? (Duty) both.next() : left;
        return left.day == right.day || left.person == right.person;
      } catch (ReflectiveOperationException error) {
        throw new IllegalStateException(error);
      }
    }
  }

  public static class Rules implements ConstraintProvider {
    @Override
    public Constraint[] defineConstraints(ConstraintFactory factory) {
      var duties = factory.forEach(Duty.class);
      var working = duties.filter(Duty::works);
      return new Constraint[] {
        working
            .join(working, equal(duty -> duty.person), equal(duty -> duty.day + 1, duty -> duty.day))
            .filter((first, second) -> first.shift.banned.contains(second.shift.index))
            .penalize(ONE_BREACH)
            .asConstraint("succession"),
        working
            .groupBy(duty -> duty.person, duty -> duty.shift, count())
            .filter((person, shift, found) -> found > person.most[shift.index])
            .penalize(ONE_BREACH, (person, shift, found) -> found - person.most[shift.index])
            .asConstraint("most-shifts"),
        duties
            .groupBy(duty -> duty.person, sum((Duty duty) -> duty.shift.minutes))
            .penalize(HardSoftScore.ONE_HARD, (person, minutes) -> missed(person, minutes))
            .asConstraint("minutes"),
        working
            .groupBy(duty -> duty.person, toConsecutiveSequences((Duty duty) -> duty.day))
            .penalize(ONE_BREACH, (person, runs) -> runFaults(person, runs, person.leastDays, person.mostDays))
            .asConstraint("days-in-a-row"),
        duties
            .filter(duty -> !duty.works())
            .groupBy(duty -> duty.person, toConsecutiveSequences((Duty duty) -> duty.day))
            .penalize(ONE_BREACH, (person, runs) -> runFaults(person, runs, person.leastDaysOff, person.cells.size()))
            .asConstraint("days-off"),
        working
            .filter(duty -> duty.day % 7 >= 5)
            .groupBy(duty -> duty.person, countDistinct((Duty duty) -> duty.day / 7))
            .filter((person, weekends) -> weekends > person.mostWeekends)
            .penalize(ONE_BREACH, (person, weekends) -> weekends - person.mostWeekends)
            .asConstraint("weekends"),
        duties
            .penalize(HardSoftScore.ONE_SOFT, duty -> duty.person.cells.get(duty.day).costs()[duty.shift.index])
            .asConstraint("wishes"),
        // The cover costs what an empty rota would, less what each staffed shift saves on that.
        factory
            .forEachIncludingUnassigned(Duty.class)
            .groupBy(duty -> duty.needs)
            .penalize(HardSoftScore.ONE_SOFT, Rules::unstaffed)
            .asConstraint("needs"),
        working
            .groupBy(duty -> duty.needs[duty.shift.index], count())
            .impact(HardSoftScore.ONE_SOFT, (need, found) -> need.cost(0) - need.cost(found))
            .asConstraint("cover"),
      };
    }

    private static int unstaffed(Need[] needs) {
      int cost = 0;
      for (Need need : needs) cost += need.cost(0);
      return cost;
    }

    private static int runFaults(Person person, SequenceChain<Duty, Integer> runs, int least, int most) {
      int faults = 0;
      for (var run : runs.getConsecutiveSequences()) {
        boolean inner = run.getFirstItem().day > 0 && run.getLastItem().day < person.cells.size() - 1;
        faults += Math.max(0, run.getCount() - most) + (inner ? Math.max(0, least - run.getCount()) : 0);
      }
      return faults;
    }
  }

  @PlanningEntityCollectionProperty private List<Duty> duties = new ArrayList<>();
  @PlanningScore private HardSoftScore score;

  public Rota() {}

  Rota(Input input) {
    var off = new Shift();
    off.name = "-";
    var shifts = new ArrayList<>(input.shifts());
    shifts.add(off);
    for (int index = 0; index < shifts.size(); index++) shifts.get(index).index = index;
    var needs = new Need[input.days()][input.shifts().size()];
    for (Need need : input.needs()) needs[need.day][need.shift] = need;
    for (Person person : input.people()) {
      var allowed = shifts.stream().filter(shift -> shift == off || person.most[shift.index] > 0).toList();
      for (int day = 0; day < input.days(); day++) {
        Cell cell = person.cells.get(day);
        var duty = new Duty();
        duty.person = person;
        duty.day = day;
        duty.needs = needs[day];
        duty.choices = cell.away() ? List.of(off) : allowed;
        if (cell.shift() != null) duty.shift = shifts.get(cell.shift());
        duties.add(duty);
      }
    }
  }

  private static int missed(Person person, long minutes) {
    return (int) (Math.max(0, person.leastMinutes - minutes) + Math.max(0, minutes - person.mostMinutes));
  }

  @Override
  public long hard() {
    long missed = 0;
    long minutes = 0;
    for (Duty duty : duties) {
      minutes = (duty.day == 0 ? 0 : minutes) + (duty.shift == null ? 0 : duty.shift.minutes);
      if (duty.day == duty.person.cells.size() - 1) missed += missed(duty.person, minutes);
    }
    return missed + (-score.hardScore() - missed) / BREACH;
  }

  @Override
  public String write() {
    var text = new StringBuilder();
    for (Duty duty : duties) {
      if (duty.shift == null) return null;
      if (duty.day == 0) text.append(duty.person.name);
      text.append(' ').append(duty.shift.name);
      if (duty.day == duty.person.cells.size() - 1) text.append('\n');
    }
    return text.toString();
  }

  @Override
  public long temperature() {
    return 30;
  }

  public List<Duty> getDuties() {
    return duties;
  }

  public void setDuties(List<Duty> duties) {
    this.duties = duties;
  }

  @Override
  public HardSoftScore getScore() {
    return score;
  }

  public void setScore(HardSoftScore score) {
    this.score = score;
  }
}
