import { defineMessage } from "react-intl";
import de from "./lang/de.json";
defineMessage({ defaultMessage: "Open  the door" });
