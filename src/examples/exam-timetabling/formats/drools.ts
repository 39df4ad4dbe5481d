import type { DatasetObject } from "../../../formats/dataset.ts";
import { LIMITS } from "../../../formats/limits.ts";
import type { DroolsMapping } from "../../../planner/drools-mapping.ts";
import { checkSize, dateOf, numbered, studentsOf, timeOf, timingOf } from "../build.ts";
import type { Exam, Period, Room, Session, Settings, Timing } from "../problem.ts";

/** Weights that the competition fixes at 1. */
const RULE_WEIGHTS = [
  ...["conflictingExamsInSamePeriod", "periodDurationTooShort", "roomCapacityTooSmall", "roomPenaltyExclusive"],
  ...["periodPenaltyExamCoincidence", "periodPenaltyExclusion", "periodPenaltyAfter", "periodPenalty", "roomPenalty"],
].map((rule) => `${rule}Penalty`);

export const drools: DroolsMapping<Session> = {
  read,
  jsonFields: {
    renamed: {
      institutionParametrization: "constraintConfiguration",
      studentList: "studentSet",
      leftSideTopic: "leftTopic",
      rightSideTopic: "rightTopic",
    },
    added: [...RULE_WEIGHTS, "topicConflictList", "coincidenceTopicSet", "leadingExam", "followingExamList"],
    classes: { topic: ["leftTopic", "rightTopic", "coincidenceTopicSet"], exam: ["leadingExam", "followingExamList"] },
  },
  laterEntityClasses: ["LeadingExam", "FollowingExam"],
  entityClass: "Exam",
  variables: { period: "period", room: "room" },
  scoreDrl: "examination/solver/examinationScoreRules.drl",
  moves: {
    PeriodChangeMoveFactory: { move: { type: "change", variables: ["period"] } },
    RoomChangeMoveFactory: { move: { type: "change", variables: ["room"] } },
    ExamSwapMoveFactory: { move: { type: "swap" } },
  },
};

const LISTS = ["student", "topic", "period", "room", "periodPenalty", "roomPenalty", "exam"];
const SETTINGS: Record<keyof Settings, string> = {
  twoInARow: "twoInARowPenalty",
  twoInADay: "twoInADayPenalty",
  periodSpread: "periodSpreadLength",
  mixedDurations: "mixedDurationPenalty",
  largeExams: "frontLoadLargeTopicSize",
  latePeriods: "frontLoadLastPeriodSize",
  frontLoad: "frontLoadPenalty",
};

function read(root: DatasetObject, name: string): Session {
  root.only("institutionParametrization", ...LISTS.map((list) => `${list}List`), "score");
  const students = root.table("studentList", (student) => student.only().value("id"));
  const topics = root.table(
    "topicList",
    (topic) => topic.only("duration", "studentList", "frontLoadLarge"),
    1,
    LIMITS.exams,
  );
  const times = root.table("periodList", readPeriod, 1, LIMITS.examPeriods);
  const periods = numbered(times.items);
  const rooms = root.table("roomList", readRoom, 1, LIMITS.examRooms);

  const timings = root.list("periodPenaltyList").map((rule): Timing => {
    const type = rule.only("periodPenaltyType", "leftSideTopic", "rightSideTopic").value("periodPenaltyType");
    return {
      a: topics.positionOf(rule.object("leftSideTopic")),
      kind: timingOf(type),
      b: topics.positionOf(rule.object("rightSideTopic")),
    };
  });
  const roomRules = root.list("roomPenaltyList");
  for (const rule of roomRules)
    rule.only("roomPenaltyType", "topic").value("roomPenaltyType").choice(["ROOM_EXCLUSIVE"]);
  const exclusive = topics.groups(roomRules, "topic");

  // What an exam says of its coincidences and its order only repeats the period penalties.
  const sittings = root
    .list("examList")
    .map((exam) => exam.only("topic", "examCoincidence", "examBefore", "period", "room"));
  const exams = topics.owners(sittings, "topic").map((sitting, at): Exam => {
    const period =
      sitting?.optionalObject("period") ?? sitting?.optionalObject("leadingExam")?.optionalObject("period");
    return {
      name: `Exam ${at}`,
      minutes: topics.items[at].value("duration").integer(),
      students: studentsOf(topics.items[at].list("studentList").map((student) => students.find(student))),
      exclusive: exclusive[at].length > 0,
      period: period && periods[times.positionOf(period)],
      room: sitting && rooms.optionalAt(sitting, "room"),
    };
  });
  const settings = readSettings(root.object("institutionParametrization"));
  return checkSize({ name, exams, periods, rooms: rooms.items, timings, settings }, root);
}

function readPeriod(period: DatasetObject): Omit<Period, "index" | "day"> {
  period.only("startDateTimeString", "periodIndex", "dayIndex", "duration", "penalty", "frontLoadLast");
  const start = period.value("startDateTimeString");
  const [date, ...time] = start.text().split(/\s+/);
  return {
    date: dateOf(start.standingFor(date)),
    time: timeOf(start.standingFor(time.join(" "))),
    minutes: period.value("duration").integer(),
    penalty: period.value("penalty").integer(),
  };
}

const readRoom = (room: DatasetObject, at: number): Room => ({
  name: `Room ${at}`,
  seats: room.only("capacity", "penalty").value("capacity").integer(),
  penalty: room.value("penalty").integer(),
});

function readSettings(given: DatasetObject): Settings {
  const spread = given.only(...Object.values(SETTINGS), "periodSpreadPenalty").optionalValue("periodSpreadPenalty");
  if (spread && spread.integer() !== 1)
    throw spread.mismatch('1 (weigh the rule "period-spread" in the settings instead)');
  const odd = RULE_WEIGHTS.flatMap((field) => given.optionalValue(field) ?? []).find((one) => one.integer() !== 1);
  if (odd) throw odd.mismatch("1 (weigh its rule in the settings instead)");
  return Object.fromEntries(
    Object.entries(SETTINGS).map(([key, field]) => [key, given.value(field).integer()]),
  ) as Settings;
}
