// Made-up problems in each field's own format, of any size. Every format with names has some that start with NAME.

export const NAME = "Zoë";

const each = (count: number, line: (at: number) => string, between = "\n"): string =>
  Array.from({ length: count }, (_, at) => line(at)).join(between);
const spot = (at: number): string => `${(at * 7919) % 1009} ${(at * 104_729) % 997}`;
const places = (size: number): string => each(size, (at) => `${at + 1} ${spot(at)} ${NAME}${at}`);

const tsplib = (size: number): string => `NAME : trip
TYPE : TSP
DIMENSION : ${size}
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
${places(size)}
EOF
`;

const tsplibMatrix = (size: number): string => `NAME : ${NAME}
TYPE : TSP
DIMENSION : ${size}
EDGE_WEIGHT_TYPE : EXPLICIT
EDGE_WEIGHT_FORMAT : LOWER_DIAG_ROW
EDGE_WEIGHT_SECTION
${each(size, (row) => each(row + 1, (column) => String((17 * (row - column)) % 1000), " "))}
EOF
`;

const cvrplib = (size: number): string => `NAME : round
TYPE : VRPTW
DIMENSION : ${size}
VEHICLES : ${size}
CAPACITY : 30
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
${places(size)}
DEMAND_SECTION
${each(size, (at) => `${at + 1} ${at % 9}`)}
TIME_WINDOW_SECTION
${each(size, (at) => `${at + 1} ${at % 50} 9000`)}
DEPOT_SECTION
1
-1
EOF
`;

const solomon = (size: number): string => `${NAME}
VEHICLE
NUMBER CAPACITY
${size} 30
CUSTOMER
CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME
${each(size, (at) => `${at} ${spot(at)} ${at % 9} ${at % 50} 9000 ${at && 10}`)}
`;

const guests = (size: number): string => {
  const tables = Math.ceil(size / 12);
  const professions = ["Politician", "Doctor", "Sports", "Programmer", "Socialite", "Teacher"];
  return `Tables: ${tables}
SeatsPerTable: 12
Num,Profession,SubProf,Gender,Spt1,Spt2,Spt3
---------
${each(12 * tables, (at) => `${at + 1},${professions[(at >> 1) % 6]},${NAME}${at % 2},${"FM"[at % 2]},${1 + (at % 4)},5`)}
`;
};

const courses = (size: number, extended = false): string => `Name: term
Courses: ${size}
Rooms: 3
Days: 5
Periods_per_day: 4
Curricula: ${size - 1}
${extended ? `Min_Max_Daily_Lectures: 1 3\nUnavailabilityConstraints: ${size}\nRoomConstraints: 1` : `Constraints: ${size}`}
COURSES:
${each(size, (at) => `${NAME}${at} t${at >> 1} 2 2 ${10 + (at % 30)}${extended ? " 1" : ""}`)}
ROOMS:
${each(3, (at) => `r${at} ${20 + 10 * at}${extended ? " 0" : ""}`)}
CURRICULA:
${each(size - 1, (at) => `q${at} 2 ${NAME}${at} ${NAME}${at + 1}`)}
UNAVAILABILITY_CONSTRAINTS:
${each(size, (at) => `${NAME}${at} ${at % 5} ${at % 4}`)}
${extended ? `ROOM_CONSTRAINTS:\n${NAME}0 r1\n` : ""}END.
`;

const exams = (size: number): string => `[Exams:${size}]
${each(size, (at) => `90, ${each(8, (student) => String(5 * at + student), ", ")}`)}
[Periods:6]
${each(6, (at) => `1${at}:06:2027, 09:00:00, 120, ${at}`)}
[Rooms:2]
20, 0
10, 5
[PeriodHardConstraints]
1, AFTER, 0
2, EXCLUSION, 3
[RoomHardConstraints]
3, ROOM_EXCLUSIVE
[InstitutionalWeightings]
TWOINAROW, 7
TWOINADAY, 5
PERIODSPREAD, 2
NONMIXEDDURATIONS, 10
FRONTLOAD, 2, 2, 5
`;

const roster = (size: number): string => `<?xml version="1.0" encoding="UTF-8"?>
<SchedulingPeriod ID="ward${size}">
<StartDate>2027-02-01</StartDate>
<EndDate>2027-02-14</EndDate>
<Skills><Skill>Head</Skill></Skills>
<ShiftTypes>
<Shift ID="E"><Description>Early</Description><Skills><Skill>Head</Skill></Skills></Shift>
<Shift ID="L"><Description>Late</Description></Shift>
</ShiftTypes>
<Patterns><Pattern ID="0" weight="2"><PatternEntries>
${each(2, (at) => `<PatternEntry index="${at}"><ShiftType>${"LE"[at]}</ShiftType><Day>Any</Day></PatternEntry>`)}
</PatternEntries></Pattern></Patterns>
<Contracts><Contract ID="full">
<MaxNumAssignments on="1" weight="3">9</MaxNumAssignments>
<MinConsecutiveFreeDays on="1" weight="1">2</MinConsecutiveFreeDays>
<WeekendDefinition>SaturdaySunday</WeekendDefinition>
<CompleteWeekends weight="2">true</CompleteWeekends>
<UnwantedPatterns><Pattern>0</Pattern></UnwantedPatterns>
</Contract></Contracts>
<Employees>
${each(size, (at) => `<Employee ID="${NAME}${at}"><ContractID>full</ContractID></Employee>`)}
</Employees>
<CoverRequirements>
<DayOfWeekCover><Day>Friday</Day><Cover><Shift>E</Shift><Preferred>2</Preferred></Cover></DayOfWeekCover>
<DateSpecificCover><Date>2027-02-06</Date><Cover><Shift>L</Shift><Preferred>1</Preferred></Cover></DateSpecificCover>
</CoverRequirements>
<DayOffRequests>
${each(size, (at) => `<DayOff weight="1"><EmployeeID>${NAME}${at}</EmployeeID><Date>2027-02-0${1 + (at % 9)}</Date></DayOff>`)}
</DayOffRequests>
</SchedulingPeriod>
`;

const hospital = (size: number): string => {
  const rooms = Math.ceil(size / 10) + 1;
  return `GENERATED
Rooms: ${rooms}
Roomproperties: 2
Beds: ${2 * rooms}
Departments: 1
Specialisms: 2
Patients: ${size}
Planning horizon: 14
SPECIALISMS:
1 Cardiology
2 Urology
DEPARTMENTS:
1 General 0 0 | 1 1 2 2
ROOMPROPERTIES:
1 oxygen
2 telemetry
ROOMS:
${each(rooms, (at) => `${at + 1} r${at} | 2 | 1 | ${"DNFM"[at % 4]} | 1 1 2 2 | 1 ${at % 2}`)}
BEDS:
${each(2 * rooms, (at) => `${at + 1} ${1 + (at >> 1)}`)}
PATIENTS:
${each(size, (at) => `${at + 1} ${NAME}${at} 40 ${"FM"[at % 2]} | ${at % 12} ${(at % 12) + 2} | 1 ${1 + (at % 2)} 2 | 2 | 1 0 | 0 1`)}
END.
`;
};

const MACHINES = 4;
const cluster = (size: number): string => `2
0 10
1 10
${MACHINES}
${each(MACHINES, (at) => `${at % 2} ${at} ${9 * size} ${9 * size} 9 9 ${each(MACHINES, (to) => String(Number(to !== at)), " ")}`)}
${size}
1 1 1
${each(size - 1, () => "1 0")}
${size}
${each(size, (at) => `${at} ${1 + (at % 9)} ${1 + (at % 7)} 1`)}
1
0 1 2
10
1 10 100
`;

const league = (size: number): string => `${size}
${each(size, (at) => `${NAME}${at}`)}
${each(size, (from) => each(size, (to) => String(35 * Math.abs(from - to)), " "))}
`;

const cloud = (size: number): string => `{"computerList": [
${each(Math.ceil(size / 3), (at) => `{"id": "${NAME}${at}", "cpuPower": 9, "memory": 16, "networkBandwidth": 8, "cost": 70}`, ",\n")}
], "processList": [
${each(size, (at) => `{"id": ${at}, "requiredCpuPower": ${1 + (at % 4)}, "requiredMemory": 3, "requiredNetworkBandwidth": 1}`, ",\n")}
]}
`;

const board = (size: number): string => `{"n": ${size},
"columnList": [${each(size, (at) => `{"id": ${at}, "index": ${at}}`, ",\n")}],
"rowList": [${each(size, (at) => `{"id": ${size + at}, "index": ${at}}`, ",\n")}],
"queenList": [${each(size, (at) => `{"column": ${at}, "row": ${size + ((2 * at) % size)}}`, ",\n")}]}
`;

/** The texts of a problem's files, by their names. */
type Files = (size: number) => Record<string, string>;

export const COMPETITION_FILES: Readonly<Record<string, Files>> = {
  "a number of queens": (size) => ({ "queens.txt": `${size}\n` }),
  "OptaPlanner's board": (size) => ({ "board.json": board(size) }),
  "OptaPlanner's cloud": (size) => ({ "cloud.json": cloud(size) }),
  TSPLIB: (size) => ({ "trip.tsp": tsplib(size) }),
  "TSPLIB matrix": (size) => ({ "matrix.tsp": tsplibMatrix(size) }),
  CVRPLIB: (size) => ({ "round.vrp": cvrplib(size) }),
  Solomon: (size) => ({ "solomon.txt": solomon(size) }),
  Manners: (size) => ({ "party.txt": guests(size) }),
  "ITC courses": (size) => ({ "term.ctt": courses(size) }),
  "ITC courses, extended": (size) => ({ "term.ectt": courses(size, true) }),
  "ITC exams": (size) => ({ "june.exam": exams(size) }),
  INRC: (size) => ({ "ward.xml": roster(size) }),
  "patient admission": (size) => ({ "hospital.txt": hospital(size) }),
  ROADEF: (size) => ({
    "model.txt": cluster(size),
    "assignment.txt": `${each(size, (at) => String(at % MACHINES), " ")}\n`,
  }),
  tournament: (size) => ({ "league.txt": league(size) }),
};
