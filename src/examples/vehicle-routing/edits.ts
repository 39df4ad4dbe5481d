import { InputError } from "../../formats/input-error.ts";
import { LIMITS } from "../../formats/limits.ts";
import { scaled } from "../../formats/scale.ts";
import type { NaturalEdit } from "../../planner/what-ifs/edit.ts";
import { freshName, text, typical, whole } from "../../planner/what-ifs/edit-fields.ts";
import { edit, editOf, subjects, unused, without } from "../shared/define-edit.ts";
import { pointFields, renumbered, withoutPlace, withPlace } from "../shared/place-edits.ts";
import { ALWAYS_OPEN, brokenIn, routesOf, withRoutes } from "./build.ts";
import { customerName, vehicleName } from "./labels.ts";
import { scaleOf } from "./legs.ts";
import { loadOf, rescaled } from "./loads.ts";
import type { Deliveries, Stop } from "./problem.ts";

const CUSTOMERS = subjects<Deliveries>("customers", "customer", ({ customers }) => customers.map(customerName));
const VEHICLES = subjects<Deliveries>("vehicles", "vehicle", ({ vehicles }) => vehicles.map(vehicleName));

type Order = Pick<Stop, "demand" | "ready" | "due" | "service">;
type OrderForm<Answer> = Record<"demand", Answer> & Partial<Record<keyof Order, Answer>>;

const timeField = (label: string, time: number, plan: Deliveries): ReturnType<typeof whole> => ({
  ...whole(label, 0),
  initial: time / scaleOf(plan),
  whole: scaleOf(plan) === 1,
});

const loadField = (label: string, parts: number, plan: Deliveries, least = 0): ReturnType<typeof whole> => ({
  ...whole(label, 0, loadOf(plan, least)),
  initial: loadOf(plan, parts),
  whole: plan.loadScale === undefined,
});

const orderFields = (plan: Deliveries, order: Order): OrderForm<ReturnType<typeof whole>> => ({
  demand: loadField("Demand", order.demand, plan),
  ...(plan.hasWindows && {
    ready: timeField("Open from", order.ready, plan),
    due: timeField("Open until", order.due, plan),
    service: timeField("Time to serve", order.service, plan),
  }),
});

function orderOf({ demand: given, ready, due, service = 0 }: OrderForm<number>, plan: Deliveries): Order {
  const demand = scaled(given, plan.loadScale ?? 1);
  if (ready === undefined || due === undefined) return { demand, ...ALWAYS_OPEN };
  if (due < ready)
    throw new InputError(`A customer who opens at ${ready} cannot close at ${due}. Choose a later time.`);
  const parts = (time: number): number => {
    const amount = scaled(time, scaleOf(plan));
    if (Number.isInteger(amount)) return amount;
    throw new InputError(`Times here are multiples of ${1 / scaleOf(plan)}, and ${time} is not. Round it.`);
  };
  return { demand, ready: parts(ready), due: parts(due), service: parts(service) };
}

const byVehicle = ({ vehicles }: Deliveries): (readonly Stop[])[] => vehicles.map(({ route = [] }) => route);

export const edits: NaturalEdit<Deliveries>[] = [
  edit({
    name: "customer-calls",
    title: "A customer calls in",
    // Places that lie at distances from a table can be drawn, but a new one cannot be measured.
    atPoint: ({ distances }: Deliveries) => distances.type !== "EXPLICIT",
    form: (plan: Deliveries, { point }) => ({
      name: text("Name", freshName("Customer", CUSTOMERS.names(plan))),
      ...orderFields(plan, {
        ...plan.depot,
        demand: typical(plan.customers, ({ demand }) => demand),
        service: typical(plan.customers, ({ service }) => service),
      }),
      ...pointFields(plan.distances, point),
    }),
    change(plan, { name, x, y, ...order }) {
      const customer = { index: plan.distances.size, name, ...orderOf(order, plan) };
      unused("customer", customerName(customer), CUSTOMERS.names(plan));
      const distances = withPlace(plan.distances, customer.index, { x, y });
      return rescaled(withRoutes({ ...plan, customers: [...plan.customers, customer], distances }, byVehicle(plan)));
    },
  }),
  editOf(CUSTOMERS, {
    name: "customer-cancels",
    title: "A customer cancels",
    change(plan, index) {
      without(plan.customers, index, "customer");
      const { places, carry } = renumbered(plan.customers, plan.customers[index]);
      const distances = withoutPlace(plan.distances, index + 1);
      return rescaled(withRoutes({ ...plan, customers: places, distances }, byVehicle(plan).map(carry)));
    },
  }),
  editOf(CUSTOMERS, {
    name: "order-changes",
    title: "A customer changes the order",
    form: (plan, index) => orderFields(plan, plan.customers[index]),
    change(plan, index, order) {
      const customers = plan.customers.with(index, { ...plan.customers[index], ...orderOf(order, plan) });
      const routes = byVehicle(plan).map((route) => route.map((stop) => customers[stop.index - 1]));
      return rescaled(withRoutes({ ...plan, customers }, routes));
    },
  }),
  editOf(VEHICLES, {
    name: "vehicle-breaks-down",
    title: "A vehicle breaks down",
    only: ({ vehicles }, index) => (vehicles[index].route?.length ?? 0) > 0,
    change(plan, index) {
      if (plan.vehicles[index].broken)
        throw new InputError(`${vehicleName(undefined, index)} has already broken down.`);
      if (plan.fleet !== undefined && plan.fleet <= 1) {
        throw new InputError("This is the fleet's last vehicle, and somebody has to drive. Add another first.");
      }
      // A fleet without a limit always has another to send.
      const fleet = plan.fleet === undefined ? {} : { fleet: plan.fleet - 1 };
      return withRoutes({ ...plan, ...fleet }, byVehicle(plan).with(index, []), brokenIn(plan).add(index));
    },
  }),
  edit({
    name: "fleet-changes",
    title: "The fleet changes",
    form: (plan: Deliveries) => ({
      fleet: whole(
        "Vehicles that can drive",
        plan.fleet ?? (routesOf(plan).length || plan.vehicles.length),
        1,
        LIMITS.vehicles,
      ),
      capacity: loadField("Capacity of each", plan.capacity, plan, 1),
    }),
    change: (plan, { fleet, capacity }) =>
      rescaled(withRoutes({ ...plan, fleet, capacity: scaled(capacity, plan.loadScale ?? 1) }, byVehicle(plan))),
  }),
];
