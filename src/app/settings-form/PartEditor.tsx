import { Pencil, SlidersHorizontal, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { plural } from "../../formats/message-text.ts";
import type { FamilyName } from "./fields/types.ts";
import { type Editing, type Path, useModel } from "./form-context.ts";
import { Fieldset, Fold, LINK, List } from "./Lists.tsx";
import { Objectives } from "./Objectives.tsx";
import { kindOf, type Option, offersFor, optionsOf, type Part, unlessEmpty, withOption } from "./options.ts";
import { StopRules } from "./StopRules.tsx";
import { summaryOf, titleOf } from "./setting-labels.ts";
import { ValueField } from "./ValueField.tsx";

interface PartProps {
  readonly family: FamilyName;
  readonly value: Part;
  readonly path: Path;
  readonly onChange: (part: Part) => void;
  /** Options that are edited elsewhere. */
  readonly except?: readonly string[];
}

/** Every option of a phase, a move or any other object of the configuration. */
export function PartEditor({ family, value, path, onChange, except = [] }: PartProps): ReactNode {
  const model = useModel();
  // A rare option that came with a value stays in sight when it is emptied.
  const [given] = useState(value);
  const [showsAll, setShowsAll] = useState(family === "selection");
  const isSet = ({ key }: Option): boolean => key in value || key in given;
  // Choosing among no names, or among one variable, is no choice.
  const matters = (option: Option): boolean =>
    (option.names?.(model, String(path.at(-1))).length ?? 2) > Number(option.key.startsWith("variable"));
  const options = optionsOf(family, value.type).filter(
    (option) => !option.hidden && !except.includes(option.key) && (isSet(option) || matters(option)),
  );
  const shown = options.filter((option) => showsAll || !option.rare || isSet(option));
  return (
    <>
      {shown.map((option) => (
        <OptionEditor
          key={option.key}
          option={option}
          value={value[option.key]}
          path={[...path, option.key]}
          onChange={(changed) => onChange(withOption(value, option.key, changed))}
        />
      ))}
      {shown.length < options.length && (
        <button type="button" className={`${LINK} flex!`} onClick={() => setShowsAll(true)}>
          <SlidersHorizontal className="size-3.5" />
          {plural(options.length - shown.length, "more option")}
          {value.type === "union" && " for the group"}
        </button>
      )}
    </>
  );
}

function OptionEditor({ option, ...editing }: Editing<unknown> & { option: Option }): ReactNode {
  const model = useModel();
  const { value, path, onChange } = editing;
  const { holds, label, help, schema, starter, required } = option;
  if (!holds && !schema.items?.items) return <ValueField option={option} {...editing} />;
  if (holds === "stop") {
    return (
      <Fieldset label={label} help={help}>
        <StopRules {...(editing as Editing<Part>)} />
      </Fieldset>
    );
  }
  if (holds && !starter) {
    const part = (value ?? {}) as Part;
    return (
      <Fold title={label} help={help} summary={summaryOf(holds, part)} path={path}>
        <PartEditor family={holds} value={part} path={path} onChange={(changed) => onChange(unlessEmpty(changed))} />
      </Fold>
    );
  }
  const Icon = value === undefined ? Pencil : Undo2;
  return (
    <div className="relative">
      <Fieldset label={label} help={value === undefined ? (option.empty ?? help) : help}>
        {value === undefined ? undefined : !holds ? (
          <Objectives {...(editing as Editing<string[][]>)} />
        ) : schema.items ? (
          <PartList family={holds} value={value as Part[]} path={path} onChange={onChange} keepsOne={required} />
        ) : (
          <MoveTree value={value as Part} path={path} onChange={onChange} />
        )}
      </Fieldset>
      {!required && (
        <button
          type="button"
          aria-label={`${value === undefined ? "Edit" : "Use default"} ${label.toLowerCase()}`}
          className={`${LINK} absolute -top-1 right-0`}
          onClick={() => onChange(value === undefined ? starter?.(model) : undefined)}
        >
          <Icon className="size-3.5" />
          {value === undefined ? "Edit" : "Use default"}
        </button>
      )}
    </div>
  );
}

interface ListProps extends Editing<readonly Part[]> {
  readonly family: FamilyName;
  readonly keepsOne?: boolean;
  /** The one item stands at `path` itself. */
  readonly alone?: boolean;
}

export function PartList({ family, value = [], path, onChange, keepsOne, alone }: ListProps): ReactNode {
  return (
    <List
      items={value}
      noun={family}
      offers={offersFor(family, useModel())}
      keepsOne={keepsOne}
      titleOf={(part) => titleOf(family, part)}
      onChange={(parts) => onChange(unlessEmpty(parts))}
    >
      {({ item, at, menu, isNew, change }) => {
        const place = alone ? path : [...path, at];
        return (
          <Fold
            title={titleOf(family, item)}
            help={kindOf(family, item.type).help}
            summary={summaryOf(family, item)}
            path={place}
            menu={menu}
            startsOpen={isNew || family === "acceptor"}
          >
            <PartEditor family={family} value={item} path={place} onChange={change} />
          </Fold>
        );
      }}
    </List>
  );
}

/** The root of the tree is shown as a list. A second move makes a union of it, and a lone one needs none. */
function MoveTree({ value, path, onChange }: Editing<Part> & { value: Part }): ReactNode {
  const isUnion = value.type === "union";
  const union: Part = isUnion ? value : { type: "union", moves: [value] };
  const change = (changed: Part): void => {
    const moves = changed.moves as Part[] | undefined;
    const needless = moves?.length === 1 && moves[0].type !== "union" && Object.keys(changed).length === 2;
    onChange(needless ? moves[0] : moves && changed);
  };
  return (
    <div className="space-y-2">
      <PartList
        family="move"
        value={union.moves as Part[]}
        path={isUnion ? [...path, "moves"] : path}
        alone={!isUnion}
        onChange={(moves) => change(withOption(union, "moves", moves))}
      />
      {isUnion && <PartEditor family="move" value={union} path={path} except={["moves", "weight"]} onChange={change} />}
    </div>
  );
}
