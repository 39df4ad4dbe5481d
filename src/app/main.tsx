import { type ReactNode, StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { MANIFEST_ELEMENT } from "../files/site-manifest.ts";
import { App } from "./App.tsx";
import { keepOffline } from "./offline.ts";
import "./app.css";

const root = createRoot(document.getElementById("root") as HTMLElement);
const show = (app: ReactNode): void => root.render(<StrictMode>{app}</StrictMode>);
const manifest = document.getElementById(MANIFEST_ELEMENT)?.textContent;

if (manifest) {
  void import("./own/OwnApp.tsx").then(({ ownApp }) => show(ownApp(JSON.parse(manifest))));
} else {
  if (import.meta.env.PROD) keepOffline();
  show(<App />);
}
