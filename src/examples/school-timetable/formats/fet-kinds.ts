import type { PersonalMeasure } from "../school.ts";
import type { Measure } from "../tables.ts";

// FET's names for the measures. Each is the name of an element without "Constraint", and that of its number.

/** These follow Teacher, Teachers, StudentsSet or Students, and some of them then ActivityTag. */
export const PERSONAL: readonly (readonly [PersonalMeasure, kind: string, limit: string])[] = [
  ["mostGapsAWeek", "MaxGapsPerWeek", "Max_Gaps"],
  ["mostGapsADay", "MaxGapsPerDay", "Max_Gaps"],
  ["mostPeriodsADay", "MaxHoursDaily", "Maximum_Hours_Daily"],
  ["leastPeriodsADay", "MinHoursDaily", "Minimum_Hours_Daily"],
  ["mostInARow", "MaxHoursContinuously", "Maximum_Hours_Continuously"],
  ["mostSpan", "MaxSpanPerDay", "Max_Span"],
  ["mostDays", "MaxDaysPerWeek", "Max_Days_Per_Week"],
  ["mostDays", "IntervalMaxDaysPerWeek", "Max_Days_Per_Week"],
  ["leastDays", "MinDaysPerWeek", "Minimum_Days_Per_Week"],
  ["mostLateStarts", "EarlyMaxBeginningsAtSecondHour", "Max_Beginnings_At_Second_Hour"],
  ["leastRest", "MinRestingHours", "Minimum_Resting_Hours"],
  ["mostMovesADay", "MaxBuildingChangesPerDay", "Max_Building_Changes_Per_Day"],
  ["mostMovesAWeek", "MaxBuildingChangesPerWeek", "Max_Building_Changes_Per_Week"],
  ["leastGapsToMove", "MinGapsBetweenBuildingChanges", "Min_Gaps_Between_Building_Changes"],
];

/** These list their activities by id. */
export const OF_ACTIVITIES: readonly (readonly [Measure, kind: string, limit?: string])[] = [
  ["daysApart", "MinDaysBetweenActivities", "MinDays"],
  ["mostDaysApart", "MaxDaysBetweenActivities", "MaxDays"],
  ["gapsApart", "MinGapsBetweenActivities", "MinGaps"],
  ["sameStart", "ActivitiesSameStartingTime"],
  ["sameDay", "ActivitiesSameStartingDay"],
  ["samePeriod", "ActivitiesSameStartingHour"],
  ["noOverlap", "ActivitiesNotOverlapping"],
  ["sameRoomIfAdjacent", "ActivitiesSameRoomIfConsecutive"],
  ["mostRooms", "ActivitiesOccupyMaxDifferentRooms", "Max_Number_of_Different_Rooms"],
  ["mostTimes", "ActivitiesOccupyMaxTimeSlotsFromSelection", "Max_Number_of_Occupied_Time_Slots"],
  ["mostAtOnce", "ActivitiesMaxSimultaneousInSelectedTimeSlots", "Max_Number_of_Simultaneous_Activities"],
];

/** These name a first and a second activity, and perhaps a third. */
export const OF_TWO: readonly (readonly [Measure, kind: string])[] = [
  ["consecutive", "TwoActivitiesConsecutive"],
  ["adjacent", "TwoActivitiesGrouped"],
  ["inOrder", "TwoActivitiesOrdered"],
  ["inOrderOnADay", "TwoActivitiesOrderedIfSameDay"],
  ["inOneBlock", "ThreeActivitiesGrouped"],
];

export const RANKED_IDS = ["First_Activity_Id", "Second_Activity_Id", "Third_Activity_Id"];
