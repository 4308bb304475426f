import { unplugin } from "./plugin/index.js";

export = unplugin.rspack;
