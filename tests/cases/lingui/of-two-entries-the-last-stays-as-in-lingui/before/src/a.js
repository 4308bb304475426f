import { t } from "@lingui/core/macro";
t`Open the door`;
