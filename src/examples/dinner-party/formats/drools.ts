import { type DatasetObject, DatasetTable } from "../../../formats/dataset.ts";
import { LIMITS } from "../../../formats/limits.ts";
import type { Value } from "../../../formats/value.ts";
import type { DroolsMapping } from "../../../planner/drools-mapping.ts";
import { GuestList, readSizes, withSeating } from "../build.ts";
import { type Guest, HOBBIES, type Party } from "../problem.ts";

export const drools: DroolsMapping<Party> = {
  read,
  entityClass: "SeatDesignation",
  // There a guest gets a seat, and here a seat gets a guest.
  variables: { seat: "guest" },
  simpleScore: "hard",
  scoreDrl: "manners2009/solver/manners2009ScoreRules.drl",
  filters: { DifferentGenderSwapMoveFilter: "sameGender" },
};

const JOB_TYPES = ["POLITICIAN", "DOCTOR", "SPORTS_STAR", "PROGRAMMER", "SOCIALITE", "TEACHER"] as const;

function read(root: DatasetObject, name: string): Party {
  root.only("jobList", "guestList", "hobbyPracticianList", "tableList", "seatList", "seatDesignationList", "score");
  const tables = root.list("tableList", 1).map((table) => table.only("tableIndex", "seatList"));
  const { length } = tables[0].list("seatList", 1, LIMITS.seatsPerTable);
  const sizes = readSizes(root.origin.standingFor(tables.length), root.origin.standingFor(length));
  const seats = new DatasetTable(
    root.label("seatList"),
    tables.flatMap((table) => seatsAround(table, length)),
    () => undefined,
  );

  const jobs = root.table("jobList", readJob, 1);
  const list = new GuestList();
  const readGuest = (guest: DatasetObject, position: number): Guest => {
    const gender = guest.only("code", "job", "gender", "hobbyPracticianList").value("gender");
    list.add(
      {
        number: guest.value("code"),
        ...jobs.at(guest, "job"),
        gender: gender.standingFor(gender.choice(["FEMALE", "MALE"])[0]),
      },
      guest.list("hobbyPracticianList", 1).map((one) => one.only("guest", "hobby").value("hobby").choice(HOBBIES)),
    );
    return list.guests[position];
  };
  const guests = root.table("guestList", readGuest, seats.size, seats.size);

  const designations = root.list("seatDesignationList").map((designation) => designation.only("guest", "seat"));
  guests.owners(designations, "guest");
  const seating = seats
    .owners(designations, "seat")
    .map((designation) => designation && guests.at(designation, "guest"));
  return withSeating({ name, ...sizes, guests: list.guests }, seating);
}

function readJob(job: DatasetObject): { profession: Value; kind: Value } {
  const type = job.only("jobType", "name").value("jobType");
  return { profession: type.standingFor(type.choice(JOB_TYPES).replace("_STAR", "")), kind: job.value("name") };
}

function seatsAround(table: DatasetObject, count: number): DatasetObject[] {
  const seats = table.list("seatList", count, count);
  for (const [at, seat] of seats.entries()) {
    const left = seat.only("table", "seatIndexInTable", "leftSeat", "rightSeat").object("leftSeat");
    if (![at + count - 1, at + 1].some((next) => seats[next % count].origin === left.origin)) {
      throw left.error("<leftSeat> should be a neighbour in the <seatList> of the table.");
    }
  }
  return seats;
}
