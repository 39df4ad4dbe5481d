import { InputError } from "../../formats/input-error.ts";
import { quote } from "../../formats/message-text.ts";
import { Part } from "../../formats/sheets/cell.ts";
import { Spelling } from "../../formats/sheets/entries.ts";
import { CellError } from "../../formats/sheets/sheet.ts";
import type { Planner } from "../planner.ts";
import { DataReader } from "../tables/read.ts";
import { type Fields, rowsIn } from "../tables/schema.ts";
import { sheetColumn } from "../tables/sheets.ts";
import type { Strength } from "./declaration.ts";
import { describeDay } from "./outline.ts";
import { STRENGTHS } from "./strengths.ts";

/** A change to what matters: a setting, as it would be typed into a sheet, or how firmly a rule holds. */
export type Adjustment =
  { readonly setting: string; readonly text: string } | { readonly rule: string; readonly strength: Strength };

function changed<Problem>(planner: Planner<Problem>, plan: Problem, work: (copy: Fields) => void): Problem {
  if (!planner.change) throw new InputError(`${planner.title} has no settings that could be changed here.`);
  return planner.change(plan, (copy) => work(copy as Fields));
}

/** The changed problem, with as much of the plan as still fits. */
export const adjusted = <Problem>(planner: Planner<Problem>, plan: Problem, change: Adjustment): Problem =>
  "rule" in change
    ? withStrength(planner, plan, change.rule, change.strength)
    : withSetting(planner, plan, change.setting, change.text);

function withSetting<Problem>(planner: Planner<Problem>, plan: Problem, name: string, text: string): Problem {
  const { schema } = planner;
  const field = schema?.settings.find((one) => one.name === name);
  if (!schema || !field) throw new InputError(`${planner.title} has no setting ${quote(name)}.`);
  return changed(planner, plan, (copy) => {
    const reader = new DataReader(schema);
    for (const table of schema.tables) if (table.name === field.table) reader.know(table, rowsIn(copy, table));
    const [column, entry, spelling] = [sheetColumn(field), text.trim() || undefined, new Spelling(true)];
    try {
      spelling.learn(column, entry);
      const cell = spelling.read(entry, { column, position: 0 }, 1);
      copy[name] = reader.values([field], new Part({ [name]: cell }, { name, found: true, spot: {} }))[name];
      reader.finish();
    } catch (error) {
      throw error instanceof CellError ? new InputError(error.reason) : error;
    }
  });
}

function withStrength<Problem>(planner: Planner<Problem>, plan: Problem, rule: string, strength: Strength): Problem {
  const naming = (chosen?: Strength): Problem =>
    changed(planner, plan, (copy) => {
      for (const each of STRENGTHS) {
        const others = ((copy[each] ?? []) as string[]).filter((other) => other !== rule);
        const names = each === chosen ? [...others, rule] : others;
        copy[each] = names.length > 0 ? names : undefined;
      }
    });
  // Only a departure from the declaration is stored.
  const usual = naming();
  const line = describeDay(planner, usual).day.rules.find(({ name }) => name === rule);
  if (line?.strength === strength) return usual;
  if (!line?.may.includes(strength)) throw new InputError(`The rule ${quote(rule)} cannot be set to "${strength}".`);
  return naming(strength);
}

/** The next period's problem, which starts from this plan and has none of its own yet. */
export function nextPeriodOf<Problem>(planner: Planner<Problem>, plan: Problem): Problem {
  const { nextPeriod } = planner;
  if (!nextPeriod) throw new InputError(`${planner.title} has no next period.`);
  const next = changed(planner, plan, (copy) => {
    nextPeriod.apply(copy as Problem);
    copy.now = undefined;
  });
  return planner.withoutPlan(next);
}
