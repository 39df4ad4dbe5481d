import { expect, test } from "vitest";
import { addMinutes, addMonths, atTime, datesOfMonth, minutesBetween, month, weekdayOf, zone } from "../index.ts";

test("a night is an hour shorter in spring and an hour longer in autumn", () => {
  const night = (date: string, where?: string) => minutesBetween(atTime(date, 1290), atTime(date, 1440 + 450), where);
  const dates = ["2027-03-26", "2027-03-27", "2027-10-30"];
  expect(dates.map((date) => night(date, "Europe/London"))).toEqual([600, 540, 660]);
  expect(dates.map((date) => night(date, undefined))).toEqual([600, 600, 600]);
  expect(addMinutes("2027-03-27T21:30", 540, "Europe/London")).toBe("2027-03-28T07:30");
});

test("months have their dates and weekdays", () => {
  expect(datesOfMonth("2028-02").at(-1)).toBe("2028-02-29");
  expect(addMonths("2027-12", 1)).toBe("2028-01");
  expect(["2027-03-01", "2027-03-07"].map(weekdayOf)).toEqual([0, 6]);
});

test("months and zones are read as people write them", () => {
  const [months, zones] = [month(), zone()].map(({ spec }) => spec.notation);
  for (const given of ["2027-03", "2027-3", "March 2027", "mar 2027", "03/2027", "2027-03-01"])
    expect(months?.read(given)).toBe("2027-03");
  for (const given of ["2027-13", "2027", "Marsh 2027"]) expect(() => months?.read(given)).toThrow("Expected a month");
  expect(zones?.read("america/new york")).toBe("America/New_York");
  expect(() => zones?.read("Leeds")).toThrow("no time zone");
});
