import { Crosshair } from "lucide-react";
import { type FormEvent, type ReactNode, useEffect, useState } from "react";
import type { EditForm } from "../../../../workers/findings.ts";
import type { EditOffer } from "../../../../workers/protocol.ts";
import type { EditField, EditInput } from "../../../planner/what-ifs/edit.ts";
import { offerEdit, useAttention } from "../../state/attention.ts";
import { revise } from "../../state/editing.ts";
import { messageOf } from "../../state/notice.ts";
import { studyShown } from "../../state/reviewing.ts";
import { solve } from "../../state/solving.ts";
import { isRunning, useWorkspace } from "../../state/workspace.ts";
import { Button } from "../../ui/Button.tsx";
import { Field, SelectField } from "../../ui/Field.tsx";
import { Picker } from "../../ui/Finder.tsx";
import { Hint, Pending } from "../../ui/Hint.tsx";
import { Modal } from "../../ui/Modal.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { Toggle } from "../../ui/Toggle.tsx";
import { TrialPanel } from "./TrialPanel.tsx";

type Answer = NonNullable<EditInput["values"]>[string];

/** A choice that the selected thing is named after comes first: for "Early on 4 March", that day. */
function initialOf(field: EditField, about = ""): Answer {
  const isNamed = (choice: string): boolean =>
    ` ${about.replaceAll(",", "")} `.includes(` ${choice.replaceAll(",", "")} `);
  return (field.type === "choice" && field.choices.find(isNamed)) || field.initial;
}

/** The form of the edit that was asked for, if any. */
export function EditDialog(): ReactNode {
  const edit = useAttention((attention) => attention.edit);
  if (!edit || edit.picking) return null;
  return (
    <Modal title={edit.offer.title} onClose={() => offerEdit()}>
      <Form offer={edit.offer} given={edit.input} about={edit.about} />
    </Modal>
  );
}

function Form({ offer, given, about }: { offer: EditOffer; given: EditInput; about?: string }): ReactNode {
  const running = useWorkspace(isRunning);
  const [thing, setThing] = useState(given.thing);
  const [values, setValues] = useState<Readonly<Record<string, Answer>>>({});
  const [form, setForm] = useState<EditForm>();
  const [fault, setFault] = useState<string>();
  const [busy, setBusy] = useState(false);
  const { point } = given;

  // Asked once for a thing, since a run's plans would change the form under the user's hands.
  useEffect(() => {
    let wanted = true;
    studyShown((service) => service.formOf(offer.name, { thing, point })).then(
      (found) => wanted && setForm(found),
      (error) => wanted && setFault(messageOf(error)),
    );
    return () => {
      wanted = false;
    };
  }, [offer, thing, point]);

  if (!form) return <Pending fault={fault} />;
  if (offer.list && form.things.length === 0) return <Hint>There is nothing that this could happen to now.</Hint>;
  const initials = Object.fromEntries(form.fields.map((field) => [field.name, initialOf(field, about)]));
  const input: EditInput = { thing: form.thing, point, values: { ...initials, ...values } };

  const submit = async (event: FormEvent<HTMLFormElement>): Promise<void> => {
    event.preventDefault();
    const wrong = event.currentTarget.querySelector<HTMLElement>('[aria-invalid="true"]');
    if (wrong || busy) return wrong?.focus();
    const solves = (event.nativeEvent as SubmitEvent).submitter?.dataset.solves;
    setBusy(true);
    try {
      await revise(offer.title + (form.thing ? ` (${form.thing})` : ""), { edit: offer.name, input });
      offerEdit();
      if (solves) await solve();
    } catch (error) {
      setFault(messageOf(error));
      setBusy(false);
    }
  };
  return (
    <form className="space-y-3" onSubmit={submit} onChange={() => setFault(undefined)}>
      {offer.help && <p>{offer.help}</p>}
      {form.thing !== undefined && (
        <Picker
          label="Which one"
          names={form.things}
          index={form.things.indexOf(thing ?? form.thing)}
          onChange={(index) => {
            setThing(form.things[index]);
            setValues({});
          }}
        />
      )}
      {form.fields.map((field) => (
        <Question
          key={`${form.thing} ${field.name}`}
          field={field}
          value={values[field.name] ?? initials[field.name]}
          onChange={(value) => setValues({ ...values, [field.name]: value })}
        />
      ))}
      {offer.atPoint && (
        <Button icon={Crosshair} onClick={() => offerEdit({ offer, input: { thing: form.thing }, picking: true })}>
          Choose the place on the map
        </Button>
      )}
      {offer.trial && <TrialPanel key={JSON.stringify(input)} edit={offer.name} trial={offer.trial} input={input} />}
      {fault && (
        <p role="alert" className="wrap-anywhere rounded-lg bg-bad-soft px-3 py-2 text-xs">
          {fault}
        </p>
      )}
      <Hint>
        {running
          ? "The run goes on with the change. "
          : !offer.help && "Apply leaves the rest of the plan as it is; solving may change it. "}
        Undo takes it back.
      </Hint>
      <div className="flex justify-end gap-2">
        <Button
          type="submit"
          look={running ? "primary" : "plain"}
          disabled={thing !== undefined && thing !== form.thing}
        >
          Apply
        </Button>
        {!running && (
          <Button type="submit" look="primary" data-solves disabled={thing !== undefined && thing !== form.thing}>
            Apply and solve
          </Button>
        )}
      </div>
    </form>
  );
}

interface QuestionProps {
  readonly field: EditField;
  readonly value: Answer;
  readonly onChange: (value: Answer) => void;
}

function Question({ field, value, onChange }: QuestionProps): ReactNode {
  const { label } = field;
  if (field.type === "number") {
    return (
      <NumberField
        label={label}
        placeholder=""
        required
        least={field.least}
        most={field.most}
        fractional={!field.whole}
        exact
        value={Number(value)}
        onChange={(number = field.initial) => onChange(number)}
      />
    );
  }
  if (field.type === "choice") {
    const options = field.choices.map((choice) => ({ value: choice, label: choice }));
    return <SelectField label={label} value={String(value)} options={options} onChange={onChange} />;
  }
  return (
    <Field label={label}>
      {(ids) =>
        field.type === "switch" ? (
          <Toggle {...ids} checked={value === true} onCheckedChange={onChange} />
        ) : (
          <input
            {...ids}
            autoComplete="off"
            value={String(value)}
            onChange={({ target }) => onChange(target.value)}
            className="field w-[min(13rem,62cqw)]"
          />
        )
      }
    </Field>
  );
}
