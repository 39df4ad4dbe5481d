import type { ReactNode } from "react";
import { Field } from "../ui/Field.tsx";
import { type Editing, type Path, useModel } from "./form-context.ts";
import { Fold, List } from "./Lists.tsx";
import { optionOf, optionsOf, type Part, unlessEmpty, withOption } from "./options.ts";
import { summaryOf } from "./setting-labels.ts";
import { ValueField } from "./ValueField.tsx";

// Here a rule is a stop configuration with one option. One with several is met by any of them.

const keyOf = (rule: Part): string => (Object.keys(rule).length === 1 ? Object.keys(rule)[0] : "any");
const titleOf = (rule: Part): string => optionOf("stop", keyOf(rule)).label;
const split = (stop: Part): Part[] =>
  Object.entries(stop).flatMap(([key, value]) => (value === false ? [] : [{ [key]: value }]));

interface RulesProps {
  readonly rules: readonly Part[];
  /** Kinds of rule that cannot be added. */
  readonly taken?: readonly string[];
  readonly pathOf: (at: number) => Path;
  readonly onChange: (rules: Part[]) => void;
}

function Rules({ rules, taken = [], pathOf, onChange }: RulesProps): ReactNode {
  const model = useModel();
  const offers = optionsOf("stop")
    .filter(({ key }) => !taken.includes(key))
    .map(({ key, label, help, starter }) => ({ label, help, part: { [key]: starter?.(model) } }));
  return (
    <List<Part> items={rules} noun="stop rule" offers={offers} titleOf={titleOf} onChange={onChange}>
      {({ item, at, menu, change }) => <Rule value={item} path={pathOf(at)} menu={menu} onChange={change} />}
    </List>
  );
}

/** The rules of one stop configuration. Those in `except` are edited elsewhere. */
export function StopRules({
  value = {},
  path,
  onChange,
  except = [],
}: Editing<Part> & { except?: string[] }): ReactNode {
  const all = split(value);
  const elsewhere = all.filter((rule) => except.includes(keyOf(rule)));
  return (
    <Rules
      rules={all.filter((rule) => !elsewhere.includes(rule))}
      taken={[...except, ...all.map(keyOf)]}
      pathOf={() => path}
      onChange={(rules) => onChange(unlessEmpty(Object.assign({}, ...elsewhere, ...rules)))}
    />
  );
}

function Rule({ value, path, menu, onChange }: Editing<Part> & { value: Part; menu: ReactNode }): ReactNode {
  const key = keyOf(value);
  const option = optionOf("stop", key);
  const { label, help, holds, schema } = option;
  const place = [...path, key];
  const change = (changed: unknown): void => onChange(changed === undefined ? undefined : { [key]: changed });
  const fold = (children: ReactNode): ReactNode => (
    <Fold title={label} help={help} summary={summaryOf("stop", value)} path={place} menu={menu} startsOpen>
      {children}
    </Fold>
  );
  if (Object.keys(value).length !== 1 || value[key] === false) {
    return fold(<StopRules value={value} path={path} onChange={onChange} />);
  }
  if (holds === "stop") {
    const rules = value[key] as Part[];
    return fold(<Rules rules={rules} pathOf={(at) => [...place, at]} onChange={(some) => change(unlessEmpty(some))} />);
  }
  if (holds) {
    const part = value[key] as Part;
    return fold(
      optionsOf(holds).map((inner) => (
        <ValueField
          key={inner.key}
          option={inner}
          value={part[inner.key]}
          path={[...place, inner.key]}
          onChange={(changed) => change(withOption(part, inner.key, changed))}
        />
      )),
    );
  }
  return (
    <div className="rounded-lg border pt-1 pb-2 pl-2">
      {schema.type === "boolean" ? (
        <Field label={label} help={help} menu={menu}>
          {() => undefined}
        </Field>
      ) : (
        <ValueField
          option={{ ...option, required: true }}
          value={value[key]}
          path={place}
          menu={menu}
          onChange={change}
        />
      )}
    </div>
  );
}
