import { createRoot } from "react-dom/client";

import { LocaleSwitch } from "./LocaleSwitch";
import { Shop } from "./Shop";

/** The locale that this build has inlined, if any. The bundler's configuration defines it. */
declare const INLINED_LOCALE: string | null;

const shop = () => <Shop customer="Olena" />;

document.documentElement.lang = INLINED_LOCALE ?? "en";
createRoot(document.querySelector("#app")!).render(INLINED_LOCALE ? shop() : <LocaleSwitch render={shop} />);
