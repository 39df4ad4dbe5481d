import { type ComponentProps, useEffect, useRef, useState } from "react";

/** Whether the pointer or the focus is in the element that is given the handlers. */
export function useInUse(): { inUse: boolean; handlers: ComponentProps<"div"> } {
  const ref = useRef<HTMLDivElement>(null);
  const [hovered, setHovered] = useState(false);
  const [focused, setFocused] = useState(false);
  // An element that is removed or hidden may lose the focus and the pointer without an event.
  useEffect(() => {
    if (!ref.current?.contains(document.activeElement)) setFocused(false);
    // Reading offsetParent makes the browser lay the page out, so it is read only when it matters.
    if (hovered && !ref.current?.offsetParent) setHovered(false);
  });
  return {
    inUse: hovered || focused,
    handlers: {
      ref,
      // Mouse events, because a finger's pointer has left before its tap arrives.
      onMouseEnter: () => setHovered(true),
      onMouseLeave: () => setHovered(false),
      onFocus: () => setFocused(true),
      onBlur: ({ currentTarget, relatedTarget }) => setFocused(currentTarget.contains(relatedTarget)),
    },
  };
}
