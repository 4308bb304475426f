import { t } from "@lingui/macro";
t`Door`;
t`Key`;
t`Bell`;
t`Roof`;
t`Wall`;
t`Gate`;
