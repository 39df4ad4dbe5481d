import { gzipSync } from "node:zlib";
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { solve } from "../../engine/index.ts";
import { findExample } from "../../examples/registry.ts";
import { InputError } from "../../formats/input-error.ts";
import { exported, fileOf, openText, richPlan } from "../../test-support/tables.ts";
import { workbook } from "../../test-support/workbook.ts";
import { openAnyPlan, openAnyProblem, openFiles } from "../open.ts";
import { writeTables } from "./write.ts";

const saved = ({ example, problem }) => example.toJson(problem);
const read = async (text, name?) => saved(await openText(text, name));

const STOPS = `Name,Latitude,Longitude,Demand,Capacity
Dépôt,50.8467,4.3525,0,2000
Café “Zoë” €,50.851,4.36,1250,
Market,50.84,-4.34,30,
`;
const SEMICOLONS = STOPS.replaceAll(",", ";").replaceAll(".", ",");
const IN_1252 = { "“": "\x93", "”": "\x94", "€": "\x80" };

const stored = (book: Uint8Array): Buffer => Buffer.from(zipSync(unzipSync(book), { level: 0 }));

const asText = (csv: string): string =>
  csv.replace(/.+/g, (line) => `<row>${line.replace(/([^,]*),?/g, '<c t="inlineStr"><is><t>$1</t></is></c>')}</row>`);
const withCell = (cell: string): string => asText(STOPS).replace('<c t="inlineStr"><is><t>30</t></is></c>', cell);

const clean = await read(STOPS);

describe("one table of places", () => {
  test("with demands is a fleet's problem, and without them a tour, in metres", async () => {
    expect(clean).toMatchObject({
      name: "own",
      capacity: 2000,
      distance: "EARTH",
      depot: { name: "Dépôt", x: 50.8467 },
    });
    expect(clean.customers[0]).toEqual({ name: "Café “Zoë” €", x: 50.851, y: 4.36, demand: 1250 });
    const { example, problem } = await openText("City,Lat,Lng\n東京,0,0\nB,0,0.001\nB,0,0.002\n");
    const { plan, score } = await solve(example.model, problem, { stop: { moves: 10 } });
    // A thousandth of a degree of the equator is 111 metres.
    expect([example.id, String(score)]).toEqual(["tsp", "0hard/-444soft"]);
    expect(await writeTables(example, plan, "csv", "plan")).toMatch(/^\ufeffStop number,City,.*\r\n1,東京,.*B \(2\)/s);
  });

  test.each([
    ["a byte-order mark and Windows line ends", `\ufeff${STOPS.replaceAll("\n", "\r\n")}`],
    ["old Mac line ends and none at the end", STOPS.trim().replaceAll("\n", "\r")],
    ["UTF-16 with tabs", Buffer.from(`\ufeff${STOPS.replaceAll(",", "\t")}`, "utf16le")],
    [
      "Windows-1252",
      Buffer.from(
        STOPS.replace(/[“”€]/g, (one) => IN_1252[one]),
        "latin1",
      ),
    ],
    ["gzip", gzipSync(STOPS)],
    ["semicolons and decimal commas", SEMICOLONS],
    ["thousands that the other numbers explain", SEMICOLONS.replace("1250", "1.250")],
    ["thousands in quotes, and after a space", STOPS.replace("1250", '"1,250"').replace("2000", "2\u202f000")],
    ["Excel's line that names the separator", `sep=;\n${SEMICOLONS}`],
    [
      "a title, empty rows and spaces",
      `Stops, by day, in March\n\n${STOPS.replaceAll(",", " , ").replaceAll("\n", "\n,,,\n")}`,
    ],
    ["spaces around quotes", `${STOPS.trim().replace(/[^,\n]+/g, ' "$&" ')}`],
    ["other titles", STOPS.replace(/.*/, "CUSTOMER,lat,Long.,Demand (kg),vehicle_capacity")],
    ["reordered columns", STOPS.replace(/^([^,\n]*),([^,]*),(.*)$/gm, "$2,$3,$1")],
    ["the capacity above the header", `Capacity,2000\n${STOPS.replace(/,[^,]*\n/g, "\n")}`],
    ["full-width digits", STOPS.replace("1250", "１２５０").replace("50.84,", "５０．８４,")],
    ["compass points", STOPS.replace("-4.34", "4.34° W").replace("50.84,", "N 50.84,")],
    ["a workbook with numbers stored as text", workbook(asText(STOPS))],
    ["a formula's result", workbook(withCell("<c><f>0.1*300</f><v>30.000000000000004</v></c>"))],
  ])("reads the same with %s", async (_, file) => {
    const opened = await openText(file);
    expect([saved(opened), opened.notices]).toEqual([clean, []]);
  });

  test("tells what went unread and what was assumed", async () => {
    const opened = await openText(
      "Name,Phone,Latitude,Longitude,Demand\nA,1,1,1,\nB,2,2,2,2.5\nC,3,3,3,0.07\n",
      "own.txt",
    );
    expect(saved(opened)).toMatchObject({ capacity: 2.57, customers: [{ demand: 2.5 }, { demand: 0.07 }] });
    expect(opened.notices.join("\n")).toMatch(/column "Phone" .* unread.*\n.*No capacity is given/);
    expect(opened.problem).toMatchObject({ capacity: 257, loadScale: 100 });
  });

  test("with a distance to each place needs no coordinates, and survives the way out and back", async () => {
    const opened = await openText("Name,To B,To A,To C\nA,5,0,7\nB,0,6,1\nC,2,8,0\n");
    expect(saved(opened).matrix.flat()).toEqual([0, 5, 7, 6, 0, 1, 8, 2, 0]);
    expect(saved(await openFiles([await exported(opened, "xlsx", "problem")]))).toEqual(saved(opened));
  });

  test.each([
    [STOPS.replace(",30,", ",-3,"), "own.csv, line 4, column D: Demand should be at least 0, but is -3."],
    [STOPS.replace("50.84,", "150.84,"), "line 4, column B: Latitude should be at most 90"],
    [STOPS.replace(",30,", ",thirty,"), 'line 4, column D: Demand should be a number, but is "thirty"'],
    [STOPS.replace(",30,", ",0.00001,"), "line 4, column D: Demand should be a number with at most three decimals"],
    [STOPS.replace(",30,", ",,"), "line 4, column D: Demand should be a whole number, but is empty"],
    [STOPS.replace(",30,", ",30,900"), "line 4, column E: Capacity is given a second time"],
    [STOPS.replace(",0,", ",5,"), "line 2, column D: Demand should be 0 or empty in the first row, which is the depot"],
    [STOPS.replace("Longitude", "Longitdue"), 'line 1: The table Places has no column "Longitude"'],
    [STOPS.replace("Capacity", "demand"), 'line 1, column E: There is a second column "demand"'],
    [STOPS.replace("Capacity", "Due time"), "line 2, column E: Times need places with X and Y"],
    [STOPS.replace("50.851,4.36", "50,851,4,36"), "line 3: This line has 6 cells, and the header has 5"],
    [STOPS.replace("Market", '"Market'), "line 4: A cell's double quotes do not pair up"],
    ['Name,X,Y,Demand\nA,1,1,0\n"B\nb",2,2,1\nC,3,3,"1,250"', 'line 5, column D: "1,250" can mean 1250 or 1.25'],
    ["Name;X;Y;Demand\nA;1;1;0\nB;2;2;1.250", '"1.250" can mean 1250 or 1.25'],
    ["Name,Latitude,Longitude\n", "line 1: The table Cities should have at least 1 row, but has 0"],
    [`${STOPS}Total,,,1280`, "line 5: This looks like a row of totals"],
    [Buffer.concat([Buffer.from(STOPS), Buffer.from([0xe9])]), "line 5: This line is not in UTF-8"],
    ["Fruit,Price\nPear,2\n", "line 1: No header here is one that an example knows"],
    [workbook(withCell('<c t="e"><v>#REF!</v></c>')), "sheet Ours, cell D4: This cell holds the error #REF!"],
    [workbook(withCell("<c><f>1+1</f></c>")), "cell D4: This formula was saved without its result"],
    [workbook(withCell('<c s="1"><v>46508</v></c>')), 'cell D4: Demand should be a number, but is "2027-05-01"'],
    [workbook(withCell('<c s="1"><v>45046</v></c>'), {}, '<workbookPr date1904="1"/>'), 'but is "2027-05-01"'],
    [workbook("<row>").subarray(0, 300), "own.csv: The workbook is damaged"],
    [workbook("<row><c"), "own.csv: The workbook is damaged"],
    [workbook(withCell("<c t=s><v>30</v></c>")), "own.csv: The workbook is damaged"],
    [zipSync({ "a.txt": strToU8("a") }), "no .xlsx workbook"],
    [new Uint8Array([0xd0, 0xcf, 0x11, 0xe0, 0]), "an old .xls workbook, or one with a password"],
  ])("mistake %# is explained", async (file, message) => {
    await expect(openText(file)).rejects.toThrow(message);
  });

  test("a merged cell counts for each of its rows", async () => {
    const rows = asText(
      "Name,X,Y,Demand,Ready,Due,Service\nA,0,0,0,0,99,0\nB,1,1,1,0,99,7\nC,2,2,1,0,99\nD,3,3,1,0,99",
    );
    const { customers } = await read(workbook(`${rows}<mergeCells><mergeCell ref="G3:G4"/></mergeCells>`));
    expect(customers.map(({ service }) => service ?? 0)).toEqual([7, 7, 0]);
  });

  test("a workbook's XML is read right wherever its pieces end, and with characters given by number", async () => {
    const rows = asText(STOPS.replace("Market", "&#x20BB7;&#128512;&#38;lt;")).replace(
      "<row>",
      `<row a="${">".repeat(9000)}">`,
    );
    expect((await read(stored(workbook(rows)))).customers[1].name).toBe("𠮷😀&lt;");
  });

  test.each(["xlsx", "csv"])("names that look like formulas or markup stay text in %s", async (format) => {
    const formulas = ["=1+1", "+1", "-x", "@a", "'=b"];
    const names = [...formulas, "<img src=x onerror=a()>&amp;", "007", "12", 'a,"b"\nc', "_x0041_", "a\x01b", "😀"];
    const { example, problem } = await openText(`Name,X,Y\n${names.map((_, at) => `a,${at},-1`).join("\n")}`);
    const [home, ...cities] = names.map((name, index) => ({ index, name }));
    const content = await writeTables(example, { ...problem, home, cities }, format, "both");
    if (format === "csv") expect(content).not.toMatch(/(^|,)"?([=+@]|-\D)/m);
    else
      for (const part of Object.values(unzipSync(content)))
        expect(Buffer.from(part).toString()).not.toMatch(/<f[ >]|<img/);
    expect((await read(content)).cities.map(({ name }) => name)).toEqual(names);
  });
});

const session = await richPlan(findExample("exam-timetabling"));
const { text: sessionText } = await exported(session, "csv", "problem");

describe("dates and times", () => {
  const periodsOf = async (...starts: string[]) => {
    const periods = starts.map((start) => `${start},180,0\n`).join("");
    const json = await read(sessionText.replace(/(Date,Time,.*\n)[^[]*/, `$1${periods}`));
    return json.periods.map(({ date, time }) => `${date} ${time}`);
  };

  test("are read in their usual spellings", async () => {
    const dates = [
      "2027/4/3",
      "3.4.2027",
      "03.04.27",
      "3 April 2027",
      "03-Apr-27",
      '"Sat, Apr 3rd, 2027"',
      "46480",
      "20270403",
      "2027-04-03 00:00:00",
    ];
    const times = ["14:30", "2:30 PM", "14:30:00", "14h30", "02:30:00 pm"];
    const starts = dates.map((date, at) => `${date},${times[at % times.length]}`);
    expect(await periodsOf(...starts)).toEqual(dates.map(() => "2027-04-03 14:30"));
  });

  test("one clear date settles the order of day and month, and else it is asked for", async () => {
    expect((await periodsOf("03/04/2027,9:00", "13/04/2027,9:00"))[0]).toBe("2027-04-03 09:00");
    expect((await periodsOf("03/04/2027,9:00", "3/13/2027,9:00"))[0]).toBe("2027-03-04 09:00");
    await expect(periodsOf("03/04/2027,9:00")).rejects.toThrow(
      'column A: "03/04/2027" can mean 2027-04-03 or 2027-03-04',
    );
    await expect(periodsOf("03/04/2027,9:00", "13/04/2027,9:00", "4/14/2027,9:00")).rejects.toThrow("can mean");
    await expect(periodsOf(",9:00")).rejects.toThrow("Date should be a date, but is empty");
    await expect(periodsOf("2027-02-30,9:00")).rejects.toThrow(
      'Date should be a date such as 2027-04-03, but is "2027-02-30"',
    );
  });
});

const cloud = await richPlan(findExample("cloud-balancing"));
const { text } = await exported(cloud, "csv", "both");

describe("wrong tables", () => {
  const [first, second] = cloud.problem.computers.map(({ name }) => name);

  test.each([
    [`\n${second},`, `\n${first},`, /line \d+, column A: There is a second computer called/],
    [
      /(Process,Computer\n.*,).*/,
      "$1Nowhere",
      /column B: There is no computer called "Nowhere".*delete the table Plan/,
    ],
    [/(Process,Computer\n)(.*\n)/, "$1$2$2", /column A: The process .* has a second row/],
    [",Cost,", ",Cots,", /The table Computers has no column "Cost"/],
    [/\[Processes\][^[]*/, "", /own.csv: The table Processes is missing/],
    [/\[Processes\]\n.*/, "[Processes]", /has no header that is known. Processes has Process, CPU/],
    ["Services,yes", "Servces,yes", /column A: Setting should be one of "Problem name", "Services"/],
    ["Services,yes", "Services,maybe", /column B: Services should be yes or no, but is "maybe"/],
    ["Version,1", "Version,2", /line 4, column B: This file has version 2/],
    ["Example,cloud-balancing", "Example,chess", /Example should be one of "tsp"/],
  ])("mistake %# is explained", async (old, replacement, message) => {
    await expect(openText(text.replace(old, replacement))).rejects.toThrow(message);
  });

  test("are told from the right ones", async () => {
    const plan = await exported(cloud, "csv", "plan");
    const routing = await openText(STOPS);
    const other = { ...cloud, problem: cloud.example.generate(12, 2) };
    await expect(openFiles([plan])).rejects.toThrow("plan.csv: This looks like a plan");
    await expect(openFiles([plan], routing)).rejects.toThrow(
      "These are tables of cloud-balancing, not of vehicle-routing",
    );
    await expect(openAnyProblem(cloud.example, [plan])).rejects.toThrow("This is a plan, not a problem");
    await expect(openAnyProblem(routing.example, [await fileOf("a.csv", "Name,Lat,Lon\nA,1,1")])).rejects.toThrow(
      'no column "Demand"',
    );
    await expect(openAnyPlan(cloud, await exported(cloud, "xlsx", "problem"))).rejects.toThrow(
      "where a plan is needed",
    );
    await expect(openAnyPlan(other, await exported(cloud, "xlsx", "both"))).rejects.toThrow(
      "belongs to another problem",
    );
    await expect(openAnyPlan(other, plan)).rejects.toThrow(/plan.csv, line \d+, column .: There is no /);
  });

  test("tables may be moved to the right", async () => {
    expect(await read(text.replace(/^/gm, ","))).toEqual(saved(cloud));
  });

  test("the format's name may have a no-break space", async () => {
    expect(await read(text.replace("Plansmith tables", "Plansmith\u00a0tables"))).toEqual(saved(cloud));
  });

  test("an id may be written as a number with decimals, unless another is called just that", async () => {
    const numbered = text.replaceAll(new RegExp(`${first}(?=[,\\n])`, "g"), "12");
    const computerFor = async (problem: string, id: string) => {
      const plan = `Process,Computer\n${cloud.problem.processes[0].name},${id}\n`;
      return (await openText(plan, "plan.csv", await openText(problem))).problem.processes[0].computer.name;
    };
    expect([await computerFor(numbered, "12.0"), await computerFor(numbered, "1.2E+01")]).toEqual(["12", "12"]);
    expect(await computerFor(numbered.replaceAll(new RegExp(`${second}(?=[,\\n])`, "g"), "12.0"), "12.0")).toBe("12.0");
    await expect(computerFor(numbered, "12.5")).rejects.toThrow('There is no computer called "12.5"');
  });

  test("a plan that leaves rows out is a plan in the making", async () => {
    const { problem } = await openText("Process,Computer\n", "plan.csv", cloud);
    expect(problem.processes.filter(({ computer }) => computer)).toEqual([]);
  });
});

describe("limits", () => {
  const blank = new Uint8Array(24 * 2 ** 20).fill(32);
  const bomb = workbook("", { "xl/one.xml": blank });

  test("a file that unpacks too far is refused, also if it states a small size", async () => {
    const lying = Buffer.from(bomb);
    lying.writeUInt32LE(100, lying.lastIndexOf("xl/one.xml") - 22);
    await expect(openText(bomb)).rejects.toThrow(/unpacks to over \d+ MB/);
    await expect(openText(lying)).rejects.toThrow("The workbook is damaged");
    await expect(openText(gzipSync(blank))).rejects.toThrow(/unpacks to over \d+ MB/);
  });

  test("so is one long text in many cells", async () => {
    const strings = { "xl/strings.xml": `<sst><si><t>${"a".repeat(30_000)}</t></si></sst>` };
    const book = workbook('<row><c t="s"><v>0</v></c></row>'.repeat(1000), strings);
    await expect(openText(book)).rejects.toThrow(/unpacks to over \d+ MB/);
  });

  test("a size that a sheet only claims costs nothing", async () => {
    const rows = asText(STOPS).replace(/<row>(?!.*<row>)/s, '<row r="2000000000" spans="1:16384">');
    const strings = { "xl/strings.xml": '<sst count="2000000000" uniqueCount="2000000000"/>' };
    expect(await read(workbook(`<dimension ref="A1:XFD2000000000"/>${rows}`, strings))).toEqual(clean);
  });

  test("too many cells are refused, however few of them are filled", async () => {
    await expect(openText(workbook('<row><c r="XFD1"><v>1</v></c></row>'.repeat(200)))).rejects.toThrow(
      "over 3,000,000 cells",
    );
    await expect(openText(STOPS + ",,,,\n".repeat(700_000))).rejects.toThrow("over 3,000,000 cells");
    await expect(openText(STOPS + ",".repeat(20_000))).rejects.toThrow(
      "line 5: This line has more columns than a sheet can",
    );
  });

  test("so are too many rows or sheets, and endless cells", async () => {
    await expect(openText(STOPS + "a\n".repeat(2 ** 20))).rejects.toThrow("over 1,048,576 rows");
    await expect(openText(STOPS + "a".repeat(2 ** 20))).rejects.toThrow("line 5: This cell is far longer");
    const sheets = `<workbook>${'<sheet name="a" r:id="a"/>'.repeat(1001)}</workbook>`;
    await expect(openText(workbook("", { "xl/workbook.xml": sheets }))).rejects.toThrow("over 1,000 sheets");
  });

  test("a changed digit does not go unnoticed", async () => {
    const book = stored(workbook(asText(STOPS)));
    book.write("1350", book.indexOf("1250"));
    await expect(openText(book)).rejects.toThrow("The workbook is damaged");
  });

  test("places without a table of distances do not pay for one", async () => {
    expect((await read(`Name,X,Y\n${"a,1,2\n".repeat(4000)}`)).cities).toHaveLength(4000);
  });

  test("a workbook that declares entities is refused, as its standard asks", async () => {
    const sheet = `<!DOCTYPE a [<!ENTITY x "boom">]><worksheet>${asText(STOPS.replace("Market", "&x;"))}</worksheet>`;
    await expect(openText(workbook("", { "xl/one.xml": sheet }))).rejects.toThrow("The workbook is damaged");
  });

  test("no damaged byte crashes the reader", async () => {
    const whole = stored(workbook(withCell('<c r="D4" s="0"><v>30</v></c>')));
    let refused = 0;
    for (let at = 4; at < whole.length; at += Number(process.env.FUZZ_RUNS ? 1 : 11)) {
      await openText(whole.with(at, (at * 37) % 256)).catch((error) => {
        if (!(error instanceof InputError) || error.file !== "own.csv") throw error;
        refused++;
      });
    }
    expect(refused).toBeGreaterThan(0);
  }, 600_000);
});
