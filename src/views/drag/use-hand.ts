import { createContext, type RefObject, useContext, useEffect, useEffectEvent, useLayoutEffect, useState } from "react";
import type { Ref } from "../../engine/index.ts";
import { InteractionContext } from "../interaction.ts";
import { Live } from "../live.ts";
import { sameThing, useSought } from "../marks.ts";
import { Hand } from "./hand.ts";
import { listenToKeys } from "./keys.ts";
import { listenToPointer } from "./pointer.ts";
import type { Cargo, Surface } from "./surface.ts";

export const HandContext = createContext<Hand | undefined>(undefined);

/** The hand of the view inside an element. */
export function useHand(root: RefObject<HTMLElement | null>, cargoOf: (thing: Ref) => Cargo | undefined): Hand {
  const interaction = useContext(InteractionContext);
  const [hand] = useState(() => new Hand(interaction, cargoOf));
  useLayoutEffect(() => {
    hand.interaction = interaction;
    hand.cargoOf = cargoOf;
    // A plan that was already on its way when the load was picked up may change what a drop means.
    hand.aim(hand.load?.target);
  });
  useEffect(() => {
    if (!root.current) return;
    const listening = new AbortController();
    listenToPointer(hand, root.current, listening.signal);
    listenToKeys(hand, root.current, listening.signal);
    return () => {
      listening.abort();
      hand.cancel();
    };
  }, [hand, root]);
  return hand;
}

/** Lets the view's hand work on an element, and brings what is asked about into sight on it. */
export function useSurface(ref: RefObject<HTMLElement | null>, surface: Surface | undefined): void {
  const hand = useContext(HandContext);
  const sought = useSought();
  const live = useContext(Live);
  const reveal = useEffectEvent(() => {
    const isInUse = ref.current?.matches(":focus-within, :hover");
    // During a run the lit things keep changing, which must not pull the picture from under the pointer.
    if (!hand || hand.load || (live && ref.current?.matches(":hover"))) return;
    const spot = isInUse && sameThing(sought[0], hand.chosen) ? undefined : surface?.find(sought);
    if (spot) surface?.reveal(spot);
  });
  useLayoutEffect(() => {
    if (ref.current && surface) hand?.surfaces.set(ref.current, surface);
  });
  useLayoutEffect(() => {
    const element = ref.current;
    return () => void (element && hand?.surfaces.delete(element));
  }, [hand, ref]);
  useEffect(() => {
    if (sought.length === 0) return;
    // By the next frame, a list that has just appeared has been measured.
    const request = requestAnimationFrame(() => reveal());
    return () => cancelAnimationFrame(request);
  }, [sought]);
}
